import { defineConfig } from '@playwright/test'
import { findBrowser } from './support/browser.ts'

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  timeout: 300_000,
  expect: { timeout: 30_000 },
  workers: 2,
  // File watchers and browsers race on a busy machine. A test that passes only the second time is listed as flaky.
  retries: 1,
  forbidOnly: true,
  reporter: 'list',
  use: { launchOptions: { executablePath: findBrowser(), args: ['--disable-quic'] } },
})
