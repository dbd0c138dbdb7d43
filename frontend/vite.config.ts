import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vitest/config";

const site = "http://127.0.0.1:8000";

/** The site sends a file's `.gz` in its place, at a quarter of the size. */
const compressed: Plugin = {
  name: "compressed",
  writeBundle({ dir = "" }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => /\.(js|css)$/.test(file))) {
      writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name))));
    }
  },
};

export default defineConfig(({ command }) => ({
  base: command === "build" ? "/static/" : "/",
  plugins: [react(), compressed],
  build: {
    outDir: "../arbor_app/frontend_build",
    emptyOutDir: true,
    // Fonts and pictures stay files, which the content security policy allows.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2500,
    rolldownOptions: {
      // One file, so that a page not yet opened needs no server, and outlasts an upgrade of the site.
      output: { codeSplitting: false },
      onLog(level, log, report) {
        // Mantine marks every module "use client", which means nothing in a bundle for the browser.
        if (log.code !== "MODULE_LEVEL_DIRECTIVE") report(level, log);
      },
    },
  },
  server: {
    fs: { allow: [".."] },
    proxy: { "/api": { target: site }, "/accounts": { target: site }, "/static": { target: site } },
  },
  test: { include: ["src/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
}));
