/** Every shape of a picture, with the offset that the groups around it add. */
export function placedShapes({ shapes }, x = 0, y = 0) {
    return shapes.flatMap((shape) => {
        if (typeof shape === 'string') return [];
        const [, right = 0, down = 0] = /translate\((\S+) (\S+)\)/.exec(shape.attributes.transform) ?? [];
        return [{ ...shape, x, y }, ...placedShapes({ shapes: shape.children }, x + Number(right), y + Number(down))];
    });
}

export function hasStyle(shape, style) {
    return (shape.attributes.class ?? '').split(' ').includes(style);
}

export function textsOf(picture) {
    return placedShapes(picture).flatMap(({ tag, children }) => (tag === 'text' ? children : []));
}

/** The ink of each label in DejaVu Sans Mono: 0.602 em a character, and digits 0.73 em high. */
export function textBoxes(picture) {
    return placedShapes(picture)
        .filter(({ tag }) => tag === 'text')
        .map((shape) => {
            const size = hasStyle(shape, 'small') ? 10 : 12;
            const width = shape.children[0].length * size * 0.602;
            const shift = hasStyle(shape, 'middle') ? width / 2 : hasStyle(shape, 'end') ? width : 0;
            const [x, y] = [shape.x + shape.attributes.x - shift, shape.y + shape.attributes.y - 0.73 * size];
            return { text: shape.children[0], x, y, width, height: 0.73 * size };
        });
}
