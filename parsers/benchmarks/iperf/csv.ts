/**
 * iperf 2 with `-y C`: the time, both ends, the stream, the interval, bytes and bits a second, and for UDP five more.
 * From 2.1.8, `-e` adds a header and further figures.
 *
 *     20260302091501,192.0.2.7,40590,192.0.2.1,5001,1,0.0-1.0,131132,1049056,0.010,0,181,0.000,0
 */
import { type Figure, figure } from '../../support/figures/figure-tables.js';
import type { Row } from './rows.js';

const END = String.raw`[\w.:%-]{0,60},`;
export const CSV_ROW = new RegExp(
  String.raw`^(?<time>(?:[+-]\d{4}:)?\d{10,14}(?:\.\d{1,6})?),${END}(?<local>\d{1,5}),${END}(?<remote>\d{1,5}),(?<id>-?\d{1,5}),(?<start>\d{1,9}\.\d{1,6})[-,](?<end>\d{1,9}\.\d{1,6}),(?<bytes>\d{1,20}),(?<rate>\d{1,20})(?:,(?<more>.{1,1000}))?$`,
);
export const CSV_HEADER =
  /^time,srcaddress,srcport,dstaddr,dstport,transferid,istart,iend,bytes,speed(?:,(?<more>.{1,1000}))?$/;

const UDP = [['Jitter', 'ms'], ['Lost'], ['Datagrams'], ['Loss', '%'], ['Out of order']] as const;
/** iperf 2.1 leaves the time unset when no intervals were asked for. */
const NO_TIME = /^(?:1970010|1969123)/;

interface CsvRow extends Row {
  ports: string;
  isSummary: boolean;
}

function moreFigures(more: string | undefined, header: string): Figure[] {
  const values = more?.split(',').map(Number) ?? [];
  const names = CSV_HEADER.exec(header)?.groups?.more?.split(',');
  if (names) return names.map((name, at) => figure(name, values[at]));
  // A client that has heard nothing from the server says -1 datagrams.
  const isUdp = values.length === UDP.length && !values.some((value) => value < 0);
  return isUdp ? UDP.map(([name, units], at) => figure(name, values[at], units)) : [];
}

export function csvRowOf(line: string, header: string): CsvRow | undefined {
  const groups = CSV_ROW.exec(line)?.groups;
  if (!groups) return undefined;
  const { time = '', local, remote, id, start, end = '', bytes, rate, more } = groups;
  const stream = id === '-1' ? 'SUM' : (id ?? '');
  const figures = [
    figure('ID', stream),
    figure('start', Number(start), 'sec'),
    figure('end', Number(end), 'sec'),
    figure('Transfer', Number(bytes), 'Bytes'),
    figure('Bandwidth', Number(rate), 'bits/sec'),
    ...moreFigures(more, header),
  ];
  // The server's report of a UDP test has the two ends the other way round.
  const ports = [local, remote].sort().join(' ');
  const row = { stream, start: Number(start), end, side: undefined, transferred: Number(bytes), figures };
  return { ...row, ports, isSummary: NO_TIME.test(time) };
}
