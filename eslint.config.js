import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const NODE = "^(?!\\.)";

/** Bars the files from importing the named top-level folders and, unless told otherwise, any package. */
function layer(files, barred, { packages = false, ignores = [], allow } = {}) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join("|")})`,
      message: "This layer may not import that one: see docs/architecture.md.",
    },
  ];
  if (!packages) {
    const regex = allow ? `^(?!\\.|${allow})` : NODE;
    patterns.push({ regex, message: "This layer runs without Node and without packages." });
  }
  const nodeGlobals = ["process", "Buffer", "__dirname"];
  return {
    files,
    ignores,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...nodeGlobals],
    },
  };
}

const MODDABLE_MODULES = "embedded:|timer$|time$|modules$|mc/config$|panelbus/";
const ABOVE_HAL = ["drivers/", "runtimes/", "cli/", "examples/", "index\\.js"];

export default tseslint.config(
  { ignores: ["dist", "coverage", "**/node_modules"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    // Register fields are enum members such as `HWM = 1 << 9`, which compile to plain numbers.
    rules: { "@typescript-eslint/prefer-literal-enum-member": "off" },
  },
  {
    files: ["**/*.ts"],
    ignores: ["test/**", "**/*.test.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["test/**", "**/*.test.ts"],
    rules: { "@typescript-eslint/no-non-null-assertion": "off" },
  },
  { files: ["examples/espruino-*/*"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layer(["hal/**"], [...ABOVE_HAL, "emulator/", "mock/"], { ignores: ["hal/mock/**"] }),
  layer(["hal/moddable/**"], [...ABOVE_HAL, "emulator/", "mock/"], { allow: MODDABLE_MODULES }),
  layer(["hal/mock/**"], ABOVE_HAL),
  layer(
    ["drivers/**"],
    ["runtimes/", "emulator/", "cli/", "examples/", "hal/(?!(contracts|error)\\.js)"],
  ),
  layer(["runtimes/**"], ["emulator/", "cli/", "examples/", "hal/mock/"]),
  layer(["runtimes/moddable/**"], ["emulator/", "cli/", "examples/", "hal/mock/"], {
    allow: MODDABLE_MODULES,
  }),
  layer(["emulator/**"], ["hal/", "drivers/", "runtimes/", "cli/", "examples/"]),
);
