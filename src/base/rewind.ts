// What lets a document be laid out a second time. These are for our own hosts, and no part of the public interface.

/** On a stream: a function that gives the same stream from its start. */
export const REOPEN = Symbol("reopen");

/** On a writable: a function that takes back all that was written, and returns whether it could. */
export const REWIND = Symbol("rewind");
