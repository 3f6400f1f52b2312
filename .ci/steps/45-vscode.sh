# The extension packages, passes tsc and its linter, and its grammars work in VS Code's tokenizer.
command -v npm >/dev/null || apt_install nodejs npm
apt_install unzip
cd lsp/editors/vscode || exit
npm run --silent package
unzip -tq sstc.vsix extension/dist/extension.js extension/syntaxes/{sst,ttcn3}.tmLanguage.json
npm run --silent check
npm run --silent test
