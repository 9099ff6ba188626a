// Runs ESLint and TypeScript on the dashboard's typed scripts. ESLint also reads these tools.

import js from "@eslint/js";
import { ESLint } from "eslint";
import globals from "globals";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { CHECKED, UNTYPED } from "./files.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FILES = [...CHECKED, `${HERE}check.js`, `${HERE}files.js`];

/** @returns {Promise<number>} how many problems ESLint found */
async function lint() {
  const eslint = new ESLint({
    cwd: ROOT,
    overrideConfigFile: true,
    overrideConfig: [
      js.configs.recommended,
      {
        languageOptions: { globals: globals.browser },
        linterOptions: { reportUnusedDisableDirectives: "error" },
        rules: {
          eqeqeq: "error",
          "no-eval": "error",
          "no-implied-eval": "error",
          "no-var": "error",
          "prefer-const": "error",
          "no-restricted-properties": [
            "error",
            ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
              property,
              message: "Build the view with h(), so that users' text stays text.",
            })),
          ],
        },
      },
      { files: [".ci/**"], languageOptions: { globals: globals.node } },
    ],
  });
  const results = await eslint.lintFiles(FILES);
  process.stdout.write(await (await eslint.loadFormatter("stylish")).format(results));
  return results.reduce((sum, result) => sum + result.errorCount + result.warningCount, 0);
}

/** @returns {number} how many problems TypeScript found in the dashboard's JSDoc types */
function checkTypes() {
  const options = {
    allowJs: true,
    checkJs: true,
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    // Imports are not followed, so an untyped script is known only by the declaration below.
    noResolve: true,
  };
  const declarations = `${HERE}untyped.d.ts`;
  const host = ts.createCompilerHost(options);
  host.readFile = (path) =>
    path === declarations ? UNTYPED.map((name) => `declare module "*/${name}";`).join("\n") : ts.sys.readFile(path);
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([...CHECKED, declarations], options, host));
  process.stdout.write(ts.formatDiagnostics(problems, host));
  return problems.length;
}

const problems = (await lint()) + checkTypes();
console.log(`JavaScript: ${FILES.length} files checked, ${problems} problems`);
process.exitCode = problems > 0 ? 1 : 0;
