import { describe, expect, it } from "vitest";
import { run } from "./support/commands.js";
import { install, nodeBinary } from "./support/installs.js";
import { createProject } from "./support/projects.js";

const config = `import exceptions from "eslint-plugin-exceptions";
import tseslint from "typescript-eslint";
export default [
  { files: ["*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
  exceptions.configs.recommended,
];
`;

const failingWith = (...errors) => `function query(): void {
  throw new Error("password authentication failed for admin");
}
const failures = [
${errors.map((error) => `  () => { try { query(); } catch { throw ${error}; } },`).join("\n")}
];
export function control(): void { try { query(); } catch { throw new RangeError("No rows"); } }`;

/** Programs that print the status and body that a client would get for each failure. No port is opened. */
const servers = {
  "@trpc/server": `import { initTRPC, TRPCError } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
class DeniedError extends TRPCError {}
${failingWith(
  'new TRPCError({ code: "INTERNAL_SERVER_ERROR" })',
  'new TRPCError({ code: "NOT_FOUND", message: "No such user" })',
  'new DeniedError({ code: "FORBIDDEN" })',
)}
const { router, procedure } = initTRPC.create({ isDev: false });
for (const fail of failures) {
  const req = new Request("http://localhost/api/user");
  const response = await fetchRequestHandler({ endpoint: "/api", req, router: router({ user: procedure.query(fail) }) });
  console.log(response.status, await response.text());
}
`,
  "@nestjs/common": `import { BadRequestException, HttpException, NotFoundException } from "@nestjs/common";
class GoneException extends NotFoundException {}
${failingWith(
  'new BadRequestException("No such user")',
  "new NotFoundException()",
  'new GoneException("Deleted")',
  'new HttpException("Busy", 503)',
)}
for (const fail of failures) {
  try {
    fail();
  } catch (error) {
    if (!(error instanceof HttpException)) throw error;
    console.log(error.getStatus(), JSON.stringify(error.getResponse()), JSON.stringify(error));
  }
}
`,
};

const compilerOptions = { target: "es2022", module: "nodenext", strict: true, skipLibCheck: true };

describe.concurrent("--fix with types", () => {
  it.for(Object.keys(servers))("changes no response of %s", async (name) => {
    // This Node runs TypeScript as it is.
    const [folder, node] = await Promise.all([install("servers"), nodeBinary(22)]);
    const project = createProject(folder, {
      "server.ts": servers[name],
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "eslint.config.js": config,
    });
    const responses = async () => (await run(project.folder, node, "server.ts")).trim().split("\n");

    const before = await responses();
    const left = await project.eslint("--fix", "server.ts");
    expect(await responses()).toEqual(before);
    expect(project.read("server.ts")).toContain('new RangeError("No rows", { cause: error })');

    // Each failure has an answer, and is still reported, with a suggestion.
    const suggested = left.filter(({ ruleId, suggestions }) => ruleId === "exceptions/require-cause" && suggestions);
    expect(before).toEqual(suggested.map(() => expect.stringMatching(/^[45]\d\d /)));
  });
});
