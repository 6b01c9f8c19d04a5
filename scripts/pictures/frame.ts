import { blankPicture, type Picture } from "../../emulator/glass.js";

const BEZEL = 4;
const GREY = 128;

/** Pictures side by side in a grey bezel, so that white and black edges show on any page. */
export function framed(pictures: Picture[]): Picture {
  const width = pictures.reduce((sum, each) => sum + each.width + BEZEL, BEZEL);
  const height = Math.max(...pictures.map((each) => each.height)) + 2 * BEZEL;
  const sheet = blankPicture(width, height);
  for (let at = 0; at < sheet.data.length; at += 4) sheet.data.fill(GREY, at, at + 3);
  let left = BEZEL;
  for (const picture of pictures) {
    const rowBytes = 4 * picture.width;
    for (let y = 0; y < picture.height; y++) {
      const row = picture.data.subarray(y * rowBytes, (y + 1) * rowBytes);
      sheet.data.set(row, 4 * ((BEZEL + y) * width + left));
    }
    left += picture.width + BEZEL;
  }
  return sheet;
}
