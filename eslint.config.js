import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import globals from "globals";
import { newMembers } from "./scripts/supported.js";

const message = "It is too new for a browser in .browserslistrc.";

/** New members that are harmless where they are missing. */
const ALLOWED = [
  // Presenting fills the window without them.
  ...["exitFullscreen", "fullscreenElement", "fullscreenEnabled", "requestFullscreen"],
  // wasm-bindgen and its companion crates look for these first, or use them only for streams, which the page has none of.
  ...["byobRequest", "detached", "dispose", "respond", "run"],
  // Our own properties, which share a name with something new.
  ...["memory", "node", "tag"],
];

export default [
  { ignores: ["target", "dist/*", "!dist/gradeline-*.js", "pkg", "release", "fuzz"] },
  { ...js.configs.recommended, ignores: ["dist/**"] },
  { ignores: ["www/**", "dist/**"], languageOptions: { globals: globals.node } },
  // These hold functions that run in the page.
  { files: ["tests/browser/**", "bench/{page,probe}.js"], languageOptions: { globals: globals.browser } },
  { files: ["www/*.js"], ignores: ["www/sw.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  {
    files: ["www/*.js"],
    languageOptions: {
      globals: {
        GradelineXz: "readonly",
        gradelineCode: "readonly",
        gradelineInflate: "readonly",
        gradelineShell: "readonly",
        gradelineUnpack: "readonly",
      },
    },
  },
  { files: ["www/worker.js"], languageOptions: { globals: { wasm_bindgen: "readonly" } } },
  { files: ["www/sw.js"], languageOptions: { sourceType: "script", globals: globals.serviceworker } },
  // What reaches a user's browser. The file in dist/ is wasm-bindgen's, and holds every call that the Rust makes.
  {
    files: ["www/*.js", "dist/*.js"],
    languageOptions: { ecmaVersion: 2022 },
    plugins: { compat },
    settings: { lintAllEsApis: true },
    rules: {
      "compat/compat": "error",
      "no-restricted-properties": [
        "error",
        ...newMembers()
          .filter((property) => !ALLOWED.includes(property))
          .map((property) => ({ property, message })),
      ],
      // The two parts of ES2022 that came to Safari only in 16.4.
      "no-restricted-syntax": [
        "error",
        { selector: "StaticBlock", message },
        { selector: "Literal[regex.pattern=/\\(\\?<[=!]/]", message },
      ],
    },
  },
  { files: ["www/too-old.js"], languageOptions: { ecmaVersion: 5, globals: { Uint8Array: "readonly" } } },
];
