import { getSystemErrorMap } from 'node:util';

/** A fault in what the user gave. Its message is one line: the cause, and what to try. */
export class UserError extends Error {}

/** An input that holds nothing to report on: empty, binary or of no known format. In a folder it is passed over. */
export class NotALog extends UserError {}

/** Text in which no format was found, or none at all. */
export class UnknownText extends NotALog {}

/** An input that breaks off, such as a cut archive. What came before it stands. */
export class DamagedInput extends UserError {}

/** The cause of any thrown value in one line, without Node's error code and system call. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  const described = errno === undefined || syscall === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return described ?? error.message.split('\n', 1)[0] ?? '';
}
