// The address holds both lines: `#7,8,9,13&run=betti`.

const BEFORE_COMMAND = "&run=";

/** Keeps the signs of the notation readable, but for those that end a link in a message. */
function encodeLine(/** @type {string} */ text) {
  const whole = new TextDecoder().decode(new TextEncoder().encode(text));
  const readable = encodeURIComponent(whole).replace(/%(2B|2C|2F|3A|3D)/g, decodeURIComponent);
  return readable.replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

/** A percent sign that starts no escape stays as it is. */
function decodeLine(/** @type {string} */ text) {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function readAddress() {
  const [semigroup, ...command] = location.hash.slice(1).split(BEFORE_COMMAND);
  return { semigroup: decodeLine(semigroup), command: decodeLine(command.join(BEFORE_COMMAND)) };
}

function addressOf(/** @type {string} */ semigroup, /** @type {string} */ command) {
  return `#${encodeLine(semigroup)}${command ? BEFORE_COMMAND + encodeLine(command) : ""}`;
}
