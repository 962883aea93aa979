// Numbers and names as the command line shows them.

const UNITS = ["B", "KB", "MB", "GB", "TB", "PB", "EB"];
const GROUPED = new Intl.NumberFormat("en-US");

/** Three significant digits. */
export function size(bytes) {
  let value = bytes;
  let unit = 0;
  for (; value >= 999.5; unit++) value /= 1000;
  const decimals = unit === 0 ? 0 : Number(value < 99.95) + Number(value < 9.995);
  return `${value.toFixed(decimals)} ${UNITS[unit]}`;
}

export const signedSize = (bytes) => ["−", "", "+"][Math.sign(bytes) + 1] + size(Math.abs(bytes));

export const count = (number) => GROUPED.format(number);

export function counted(number, noun) {
  const plural = noun.endsWith("sh") ? "es" : "s";
  return `${count(number)} ${noun}${number === 1 ? "" : plural}`;
}

export function percent(share) {
  const value = share * 100;
  if (value > 0 && value < 0.001) return "<0.001%";
  return `${value >= 10 ? Math.round(value) : Number(value.toPrecision(2))}%`;
}

export const sentence = (clause) => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;

export const leafOf = (path) => path.slice(path.lastIndexOf("/") + 1);

export const folderOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));

/** A test for names that hold every word of `query`, in any case. */
export function matcher(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  return (name) => {
    const lower = name.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}
