import type { Ast, Node } from "../../core/ast.js";
import { isLoop, unwrap } from "../../core/syntax.js";
import { isProcessExit } from "../code/control-flow.js";
import { withoutAwait } from "../code/values.js";
import { raiseAt, type Raise } from "../errors/raises.js";
import { anyError, evaluate, type Assumption } from "./conditions.js";
import type { ErrorReceiver } from "./handlers.js";

/** One way out of a handler. */
export type Completion =
  | { readonly how: "raise"; readonly node: Node; readonly raise: Raise }
  /** `node` is the returned expression, or the statement of a bare `return`. */
  | { readonly how: "return"; readonly node: Node }
  /**
   * `jump` is `break` or `continue`. `exit` ends the process. `stop` is where `stopsAt` or `maxTryDepth` cut the path.
   */
  | { readonly how: "jump" | "exit" | "stop"; readonly node: Node }
  /** Running off the end. `node` is the handler's body. */
  | { readonly how: "end"; readonly node: Node };

/** All that a handler may do with the assumed error, on any of its paths. */
export interface HandlerPaths {
  /** Expressions run for their effect, declarations, and loops. Raises and returned values are under `completions`. */
  readonly steps: readonly Node[];
  /** The conditions and `switch` subjects that are evaluated. */
  readonly conditions: readonly Node[];
  readonly completions: readonly Completion[];
  /** The ranges of the branches that the error cannot enter. */
  readonly skipped: readonly Ast.Range[];
}

/**
 * Follows a handler for one assumed error. Each node is visited once: paths are merged, never listed.
 * A path ends early at a step or returned value for which `stopsAt` is true.
 */
export function followHandler(
  handler: ErrorReceiver,
  assume: Assumption = anyError,
  stopsAt?: (step: Node) => boolean,
): HandlerPaths {
  const walk = new Walk(handler, assume, stopsAt);
  const { body } = handler;
  const reachesEnd = body.type === "BlockStatement" ? walk.statement(body) : walk.expression(body, true);
  if (reachesEnd) walk.completions.push({ how: "end", node: body });
  return walk;
}

/** The returned expressions. For a bare `return`, the statement itself. */
export function returnedBy(completions: readonly Completion[]): Node[] {
  return completions.flatMap(({ how, node }) => (how === "return" ? node : []));
}

/** The walk enters nested `try` statements only to this depth, which avoids quadratic time. */
const maxTryDepth = 16;

/** Every method that visits a node returns whether control can carry on after it. */
class Walk implements HandlerPaths {
  readonly steps: Node[] = [];
  readonly conditions: Node[] = [];
  readonly skipped: Ast.Range[] = [];
  readonly completions: Completion[] = [];
  private depth = 0;

  constructor(
    private readonly handler: ErrorReceiver,
    private readonly assume: Assumption,
    private readonly stopsAt?: (step: Node) => boolean,
  ) {}

  statement(node: Node): boolean {
    switch (node.type) {
      case "BlockStatement":
        return node.body.every((statement) => this.statement(statement));
      case "IfStatement":
        return this.branches(node, (branch) => this.statement(branch));
      case "SwitchStatement":
        return this.catchingJumps(node, () => this.cases(node));
      case "LabeledStatement":
        return this.catchingJumps(node, () => this.statement(node.body));
      case "TryStatement":
        return this.tryStatement(node);
      case "ExpressionStatement":
        return this.expression(node.expression, false);
      case "ThrowStatement":
        return this.expression(node, false);
      case "ReturnStatement":
        return node.argument ? this.expression(node.argument, true) : this.end({ how: "return", node });
      case "BreakStatement":
      case "ContinueStatement":
        return this.end({ how: "jump", node });
      case "EmptyStatement":
        return true;
      default:
        if (!isLoop(node)) return this.step(node);
        this.steps.push(node);
        this.catchingJumps(node, () => this.statement((node as Ast.WhileStatement).body));
        return true;
    }
  }

  expression(wrapped: Node, isReturned: boolean): boolean {
    const node = unwrap(wrapped);
    if (node.type === "ConditionalExpression")
      return this.branches(node, (branch) => this.expression(branch, isReturned));
    if (node.type === "SequenceExpression") {
      return node.expressions.every((part, index, all) =>
        this.expression(part, isReturned && index === all.length - 1),
      );
    }
    if (node.type === "LogicalExpression" && node.operator !== "??" && !isReturned) {
      const shortCircuits = this.decide(node.left) === (node.operator === "||");
      if (!shortCircuits) this.expression(node.right, false);
      return true;
    }
    const { file } = this.handler;
    const inner =
      node.type === "UnaryExpression" && node.operator === "void" ? unwrap(node.argument) : withoutAwait(node);
    const raise = raiseAt(file, inner);
    if (raise) return this.end({ how: "raise", node: inner, raise });
    if (isProcessExit(file, inner)) return this.end({ how: "exit", node: inner });
    if (!isReturned) return this.step(node);
    return this.end({ how: this.stopsAt?.(node) ? "stop" : "return", node });
  }

  private step(node: Node): boolean {
    this.steps.push(node);
    return this.stopsAt?.(node) ? this.end({ how: "stop", node }) : true;
  }

  private end(completion: Completion): false {
    this.completions.push(completion);
    return false;
  }

  private decide(condition: Node): boolean | undefined {
    const expression = condition.type === "SwitchCase" ? condition.test : condition;
    if (expression) this.conditions.push(expression);
    return evaluate(this.handler, condition, this.assume);
  }

  /** Loops over an `else if` chain, which may be longer than the stack is deep. */
  private branches(first: Ast.IfStatement | Ast.ConditionalExpression, visit: (branch: Node) => boolean): boolean {
    let carriesOn = false;
    let rest: Node | null = first;
    while (rest?.type === first.type) {
      const { test, consequent, alternate }: typeof first = rest;
      const isTaken = this.decide(test);
      if (isTaken === false) this.skipped.push([test.range[0], consequent.range[1]]);
      else if (visit(consequent)) carriesOn = true;
      if (isTaken) {
        if (alternate) this.skipped.push([consequent.range[1], alternate.range[1]]);
        return carriesOn;
      }
      rest = alternate;
    }
    return (rest ? visit(rest) : true) || carriesOn;
  }

  private cases(node: Ast.SwitchStatement): boolean {
    this.conditions.push(node.discriminant);
    const entries = new Set<Node>();
    const hasCertainMatch = node.cases.some((clause) => {
      const isTaken = clause.test ? this.decide(clause) : false;
      if (isTaken !== false) entries.add(clause);
      return isTaken;
    });
    const defaultCase = node.cases.find((clause) => !clause.test);
    if (defaultCase && !hasCertainMatch) entries.add(defaultCase);

    let isRunning = false;
    node.cases.forEach((clause, index) => {
      if (isRunning || entries.has(clause)) isRunning = clause.consequent.every((inner) => this.statement(inner));
      else this.skipped.push([clause.range[0], node.cases[index + 1]?.range[0] ?? clause.range[1]]);
    });
    return isRunning || (!hasCertainMatch && !defaultCase);
  }

  private tryStatement(node: Ast.TryStatement): boolean {
    if (this.depth === maxTryDepth) return this.end({ how: "stop", node });
    const { block, handler, finalizer } = node;
    this.depth++;
    const isCaught = (completion: Completion) =>
      handler !== null && completion.how === "raise" && completion.raise.kind === "throw";
    const blockCarriesOn = this.absorbing(isCaught, () => this.statement(block));
    const clauseCarriesOn = handler !== null && this.statement(handler.body);
    const finalizerCarriesOn = !finalizer || this.statement(finalizer);
    this.depth--;
    return finalizerCarriesOn && (blockCarriesOn || clauseCarriesOn);
  }

  /** A jump to a loop, `switch` or label inside the handler does not leave the handler. */
  private catchingJumps(target: Node, visit: () => boolean): boolean {
    return this.absorbing(({ node }) => {
      if (node.type !== "BreakStatement" && node.type !== "ContinueStatement") return false;
      if (target.type === "LabeledStatement") return node.label?.name === target.label.name;
      return !node.label && (node.type === "BreakStatement" || isLoop(target));
    }, visit);
  }

  /** Visits code. A completion that passes `isAbsorbed` does not leave the handler, but continues after that code. */
  private absorbing(isAbsorbed: (completion: Completion) => boolean, visit: () => boolean): boolean {
    const start = this.completions.length;
    let carriesOn = visit();
    for (const completion of this.completions.splice(start)) {
      if (isAbsorbed(completion)) carriesOn = true;
      else this.completions.push(completion);
    }
    return carriesOn;
  }
}
