import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** Only the two bundles load. `data:` images are for turning an SVG into a PNG. */
export function pageOf(webview: vscode.Webview, bundles: vscode.Uri): string {
    const nonce = randomBytes(16).toString('hex');
    const bundle = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, name)).toString();
    const policy = `default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
    return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Logic View</title>
<link rel="stylesheet" nonce="${nonce}" href="${bundle('webview.css')}">
</head>
<body><script nonce="${nonce}" src="${bundle('webview.js')}"></script></body>
</html>`;
}
