import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      complexity: ["error", 20],
      eqeqeq: "error",
      "no-shadow": "error",
      "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "no-var": "error",
      "prefer-const": "error",
      // reports/viewer/linking.py joins the modules, and knows only named imports and exported declarations.
      "no-restricted-syntax": [
        "error",
        "ExportAllDeclaration",
        "ExportNamedDeclaration[declaration=null]",
        "ExportNamedDeclaration > VariableDeclaration[kind='let']",
        "ImportExpression",
        "ImportNamespaceSpecifier",
      ],
    },
  },
];
