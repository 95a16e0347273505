// The errors that end a whole run, and not just one step.

export class Stop extends Error {
  /**
   * @param {"limit" | "unsupported"} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * The status of a run that this error ends, unless the error is the program's own.
 * @param {unknown} error
 */
export function stopStatus(error) {
  if (error instanceof Stop) {
    return error.status;
  }
  return error instanceof RangeError && error.message.includes("call stack") ? "limit" : undefined;
}

/**
 * @param {unknown} error
 * @param {string} status the one to give if the error is the program's own
 */
export function ending(error, status) {
  return { status: stopStatus(error) ?? status, error: { message: String(error) } };
}
