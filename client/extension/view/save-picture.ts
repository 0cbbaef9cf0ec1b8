import * as vscode from 'vscode';
import type { ToExtension } from './messages.js';

export async function savePicture({
    beside,
    name,
    format,
    content,
}: Extract<ToExtension, { type: 'save' }>): Promise<void> {
    const source = vscode.Uri.parse(beside);
    const fileName = `${name.replace(/[^\p{L}\p{N}_]+/gu, '-')}.${format}`;
    const folder = vscode.workspace.fs.isWritableFileSystem(source.scheme)
        ? vscode.Uri.joinPath(source, '..')
        : vscode.workspace.workspaceFolders?.[0].uri;
    const target = await vscode.window.showSaveDialog({
        defaultUri: folder && vscode.Uri.joinPath(folder, fileName),
        filters: { [`${format.toUpperCase()} picture`]: [format] },
    });
    if (!target) return;
    try {
        await vscode.workspace.fs.writeFile(target, Buffer.from(content, format === 'png' ? 'base64' : 'utf8'));
    } catch (error) {
        void vscode.window.showErrorMessage(`The picture was not saved: ${(error as Error).message}`);
    }
}
