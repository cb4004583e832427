// @ts-check
// Starts `mimico lsp` for grammars.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
exports.activate = () => {
  const server = { command: workspace.getConfiguration("mimico").get("path", "mimico"), args: ["lsp"] };
  const documentSelector = [{ language: "mimico" }, { language: "abnf" }];
  client = new LanguageClient("mimico", "Mímico", server, { documentSelector });
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
