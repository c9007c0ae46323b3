// The report's scripts share one page, and declare what they export and use in comments.
const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  { languageOptions: { sourceType: "script", globals: { document: "readonly" } } },
];
