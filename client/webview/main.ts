import { h, render } from 'preact';
import { pictureStyle, SERIES_LENGTH } from '../../server/src/drawing/style.js';
import { App } from './app.js';
import './style.css';

const pictures = new CSSStyleSheet();
pictures.replaceSync(
    pictureStyle({
        paper: 'var(--paper)',
        ink: 'var(--ink)',
        faint: 'var(--faint)',
        rule: 'var(--rule)',
        body: 'var(--body)',
        high: 'var(--high)',
        accent: 'var(--accent)',
        lit: 'var(--lit)',
        series: Array.from({ length: SERIES_LENGTH }, (_, index) => `var(--series${index})`),
    }),
);
document.adoptedStyleSheets = [pictures];
render(h(App, {}), document.body.appendChild(document.createElement('main')));
