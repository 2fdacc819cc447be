const [width, left, right, rowHeight, gap] = [720, 90, 130, 22, 44];

/** An SVG bar chart with one panel per work: the median as a bar and the range as a line. */
export function chartOf(results) {
  const parts = [];
  let y = 0;
  for (const { title, times } of results) {
    y += gap;
    parts.push(`<text x="12" y="${y - 12}" font-weight="bold">${title}</text>`);
    const longest = Math.max(...Object.values(times).map(({ most }) => most));
    const x = (seconds) => Math.round(left + (seconds / longest) * (width - left - right));
    for (const { name, median, least, most } of Object.values(times)) {
      const middle = y + rowHeight / 2;
      parts.push(
        `<text x="${left - 8}" y="${middle + 4}" text-anchor="end">${name}</text>`,
        `<rect x="${left}" y="${y + 3}" width="${x(median) - left}" height="${rowHeight - 6}" fill="${name === 'decamp' ? '#2f81f7' : '#b6bec8'}"/>`,
        `<path d="M${x(least)} ${middle}H${x(most)}" stroke="#1f2328"/>`,
        `<text x="${x(most) + 8}" y="${middle + 4}">${median.toFixed(2)} s, ${(median / times.mv.median).toFixed(2)} × mv</text>`,
      );
      y += rowHeight;
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${y + 16}" width="${width}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    '<title>Seconds to move a directory to another filesystem; shorter is better</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
