// Starts `apacheconf lsp`, which does all the work.
import { type ExtensionContext, commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
    // An included file or an options file may change outside the editor.
    const watcher = workspace.createFileSystemWatcher("**/{*.conf,*.load,.htaccess,.apacheconf,envvars}");
    const start = async (): Promise<void> => {
        await deactivate();
        const command = workspace.getConfiguration("apacheconf").get("path", "apacheconf");
        client = new LanguageClient("apacheconf", "ApacheConf", { command, args: ["lsp"] }, {
            documentSelector: ["file", "untitled"].map((scheme) => ({ language: "apacheconf", scheme })),
            synchronize: { fileEvents: watcher },
        });
        await client.start().catch(() => void offerSettings(command));
    };

    context.subscriptions.push(watcher, workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("apacheconf.path")) {
            void start();
        }
    }));
    await start();
}

export async function deactivate(): Promise<void> {
    if (client?.isRunning()) {
        await client.stop();
    }
}

async function offerSettings(command: string): Promise<void> {
    const message = `No file is checked, since "${command} lsp" did not start. Install the apacheconf command, or set its path.`;
    if (await window.showErrorMessage(message, "Set the path")) {
        await commands.executeCommand("workbench.action.openSettings", "apacheconf.path");
    }
}
