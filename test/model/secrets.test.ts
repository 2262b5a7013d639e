import { expect, test } from 'vitest';
import { maskSecrets } from '../../src/model/secrets.js';

// Put together here, so that no scanner takes this file for a leak.
const SECRET = 'Zx9'.repeat(12);

test.each([
  [`token ghp_${SECRET} refused`, 'token [redacted] refused'],
  [`github_pat_${SECRET}_${SECRET}`, '[redacted]'],
  [`glpat-${SECRET} npm_${SECRET} xoxb-${SECRET}`, '[redacted] [redacted] [redacted]'],
  [`id AKIA${'Z9'.repeat(8)}.`, 'id [redacted].'],
  [`eyJ${SECRET}.eyJ${SECRET}.${SECRET}`, '[redacted]'],
  ['postgres://app:p@ss:w0rd@db.example/app', 'postgres://app:[redacted]@db.example/app'],
  [`https://${SECRET}@git.example/a.git`, 'https://[redacted]@git.example/a.git'],
  ['> Authorization: Basic dXNlcjpwdw==', '> Authorization: Basic [redacted]'],
  ['{"authorization":"Bearer abcd1234","accept":"*"}', '{"authorization":"Bearer [redacted]","accept":"*"}'],
  ['GET /a?access_token=abcdef123&page=2', 'GET /a?access_token=[redacted]&page=2'],
  ['Authorization: SSWS 00abcd', 'Authorization: SSWS [redacted]'],
  ['Authorization: Digest username="a", response="6629"', 'Authorization: Digest [redacted]'],
  ["('authorization', b'Basic dXNlcjpwdw==')", "('authorization', b'Basic [redacted]')"],
  ['https://me@mail.example:a/b9@git.example/a', 'https://me@mail.example:[redacted]@git.example/a'],
  [`t%3Dghp_${SECRET}`, 't%3D[redacted]'],
  ['{"password": "hunter22"} API_TOKEN: abc123xyz', '{"password": "[redacted]"} API_TOKEN: [redacted]'],
  ['curl -s -u me:hunter22 --password hunter22', 'curl -s -u me:[redacted] --password [redacted]'],
  ['DB_PASSWORD=hunter22 ./ship', 'DB_PASSWORD=[redacted] ./ship'],
  [
    'a\n-----BEGIN PRIVATE KEY-----\nQk9H\n-----END PRIVATE KEY-----\nb',
    'a\n-----BEGIN PRIVATE KEY-----[redacted]-----END PRIVATE KEY-----\nb',
  ],
  ['-----BEGIN OPENSSH PRIVATE KEY-----\nQk9H', '-----BEGIN OPENSSH PRIVATE KEY-----[redacted]'],
  [`12 | ${'Qk9h'.repeat(16)}`, '12 | [redacted]'],
])('%j is masked, once', (text, masked) => {
  expect([maskSecrets(text), maskSecrets(masked)]).toEqual([masked, masked]);
});

test.each([
  `commit ${'ab12'.repeat(10)} sha256 ${'ab12'.repeat(16)}`,
  'https://registry.example:8443/@scope/name ssh://git@git.example/a.git',
  'Unexpected token: } and TOKEN=*** and PASSWORD=$DB_PASSWORD',
  'the Bearer scheme is required',
  'task-scheduler-with-a-long-name-of-many-parts',
])('%j is left alone', (text) => {
  expect(maskSecrets(text)).toBe(text);
});
