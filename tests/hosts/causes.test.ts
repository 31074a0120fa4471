import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { install, nodeBinary } from "./support/installs.js";
import { createProject } from "./support/projects.js";

const config = (parserOptions) => `import exceptions from "eslint-plugin-exceptions";
import tseslint from "typescript-eslint";
export default [{
  files: ["*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: ${JSON.stringify(parserOptions)} },
  plugins: { exceptions },
  rules: { "exceptions/require-cause": "error" },
  settings: { exceptions: { fixes: "all" } },
}];
`;

const nestClasses = `BadGateway BadRequest Conflict Forbidden GatewayTimeout Gone HttpVersionNotSupported ImATeapot
  InternalServerError MethodNotAllowed Misdirected NotAcceptable NotFound NotImplemented PayloadTooLarge
  PreconditionFailed RequestTimeout ServiceUnavailable Unauthorized UnprocessableEntity UnsupportedMediaType`;

/** For each package: its imports, what a client gets for `error`, and the errors to raise. No port is opened. */
const packages = {
  trpc: [
    'import { TRPCError } from "@trpc/server"; class DeniedError extends TRPCError {}',
    "[error.code, error.message]",
    'new TRPCError({ code: "NOT_FOUND", message: "No such user" })',
    'new TRPCError({ code: "INTERNAL_SERVER_ERROR" })',
    'new DeniedError({ code: "FORBIDDEN" })',
  ],
  nest: [
    'import * as nest from "@nestjs/common"; class LostError extends nest.NotFoundException {}',
    "[error.getStatus(), error.getResponse(), error.message]",
    ...nestClasses.split(/\s+/).map((name) => `new nest.${name}Exception("No luck")`),
    "new nest.NotFoundException()",
    'new nest.ConflictException("Taken", "Duplicate")',
    'new nest.ConflictException("Taken", {})',
    "new nest.ConflictException({ field: 1 })",
    'new nest.HttpException("Busy", 503)',
    'new LostError("Deleted")',
  ],
  hono: [
    'import { HTTPException } from "hono/http-exception";',
    "[error.status, await error.getResponse().text()]",
    "new HTTPException(401)",
    'new HTTPException(400, { message: "Unreadable" })',
  ],
  h3: [
    'import { createError, H3Error } from "h3";',
    "error",
    'createError({ statusCode: 400, message: "Unreadable" })',
    'createError({ statusCode: 404, statusMessage: "Not Found" })',
    'new H3Error("Stuck")',
  ],
  graphql: [
    'import { GraphQLError } from "graphql";',
    "error",
    'new GraphQLError("Stuck")',
    'new GraphQLError("Denied", { extensions: { code: "FORBIDDEN" } })',
  ],
  connect: [
    'import { Code, ConnectError } from "@connectrpc/connect";',
    "[error.code, error.message, error.details, [...error.metadata]]",
    'new ConnectError("Stuck")',
    'new ConnectError("No such user", Code.NotFound)',
  ],
};

const program = ([imports, response, ...errors]) => `${imports}
const fault = new Error("password authentication failed for admin");
function query(): void { throw fault; }
for (const fail of [
${errors.map((error) => `  () => { try { query(); } catch { throw ${error}; } },`).join("\n")}
]) {
  try {
    fail();
  } catch (error: any) {
    console.log((error.originalError ?? error.cause) === fault ? "kept" : "lost", JSON.stringify(${response}));
  }
}
`;

const compilerOptions = { target: "es2022", module: "nodenext", strict: true, skipLibCheck: true, noEmit: true };

describe.concurrent("the error classes of packages", () => {
  it.for([
    ["without types", {}],
    ["with types", { projectService: true }],
  ])("get their cause %s, and give the same response", async ([, parserOptions]) => {
    const [folder, node] = await Promise.all([install("servers"), nodeBinary(22)]);
    const programs = Object.entries(packages).map(([name, parts]) => [`${name}.ts`, program(parts)]);
    const project = createProject(folder, {
      ...Object.fromEntries(programs),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "eslint.config.js": config(parserOptions),
    });
    const outputs = () => Promise.all(programs.map(([name]) => run(project.folder, node, name)));

    const before = await outputs();
    expect(before.join("")).not.toContain("kept");
    expect(await project.eslint("--fix", "*.ts")).toEqual([]);
    expect(await outputs()).toEqual(before.map((output) => output.replaceAll(/^lost/gm, "kept")));
    expect(await project.exec("tsc")).toMatchObject({ status: 0, stdout: "" });
  });
});
