import type { Rule } from "../core/create-rule.js";
import catchOrder from "./catch-order.js";
import maxErrorDepth from "./max-error-depth.js";
import noAssertionSideEffect from "./no-assertion-side-effect.js";
import noBrokenStack from "./no-broken-stack.js";
import noCatchAll from "./no-catch-all.js";
import noCatchReservedError from "./no-catch-reserved-error.js";
import noCauseBranching from "./no-cause-branching.js";
import noDeadHandler from "./no-dead-handler.js";
import noDoubleCallback from "./no-double-callback.js";
import noGenericWrap from "./no-generic-wrap.js";
import noIgnoredErrorArgument from "./no-ignored-error-argument.js";
import noLossySerialization from "./no-lossy-serialization.js";
import noLostRejection from "./no-lost-rejection.js";
import noMessageMatching from "./no-message-matching.js";
import noNestedRetry from "./no-nested-retry.js";
import noPinnedPrototype from "./no-pinned-prototype.js";
import noRedundantErrorClass from "./no-redundant-error-class.js";
import noResumeAfterUncaught from "./no-resume-after-uncaught.js";
import noSilentOverflow from "./no-silent-overflow.js";
import noSwallowedError from "./no-swallowed-error.js";
import noSwallowedSignal from "./no-swallowed-signal.js";
import noThrowForControlFlow from "./no-throw-for-control-flow.js";
import noThrowNonError from "./no-throw-non-error.js";
import noThrowReservedError from "./no-throw-reserved-error.js";
import noUnawaitedInTry from "./no-unawaited-in-try.js";
import noUncheckedResponse from "./no-unchecked-response.js";
import noUnrecordedError from "./no-unrecorded-error.js";
import noUnsafeErrorAccess from "./no-unsafe-error-access.js";
import noUnthrownError from "./no-unthrown-error.js";
import noUselessRethrow from "./no-useless-rethrow.js";
import preferFinally from "./prefer-finally.js";
import requireArgumentError from "./require-argument-error.js";
import requireCause from "./require-cause.js";
import requireErrorListener from "./require-error-listener.js";
import requireErrorMessage from "./require-error-message.js";
import requireErrorName from "./require-error-name.js";
import requireErrorSuffix from "./require-error-suffix.js";
import requireSerializableError from "./require-serializable-error.js";
import requireStandardConstructor from "./require-standard-constructor.js";
import requireTopLevelHandler from "./require-top-level-handler.js";

export const allRules: readonly Rule[] = [
  catchOrder,
  maxErrorDepth,
  noAssertionSideEffect,
  noBrokenStack,
  noCatchAll,
  noCatchReservedError,
  noCauseBranching,
  noDeadHandler,
  noDoubleCallback,
  noGenericWrap,
  noIgnoredErrorArgument,
  noLossySerialization,
  noLostRejection,
  noMessageMatching,
  noNestedRetry,
  noPinnedPrototype,
  noRedundantErrorClass,
  noResumeAfterUncaught,
  noSilentOverflow,
  noSwallowedError,
  noSwallowedSignal,
  noThrowForControlFlow,
  noThrowNonError,
  noThrowReservedError,
  noUnawaitedInTry,
  noUnsafeErrorAccess,
  noUnrecordedError,
  noUncheckedResponse,
  noUnthrownError,
  noUselessRethrow,
  preferFinally,
  requireArgumentError,
  requireCause,
  requireErrorListener,
  requireErrorMessage,
  requireErrorName,
  requireErrorSuffix,
  requireSerializableError,
  requireStandardConstructor,
  requireTopLevelHandler,
];
