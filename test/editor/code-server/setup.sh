#!/bin/bash
# Installs code-server here from the npm registry alone. Needs ripgrep, g++, make and python3.
set -euo pipefail
cd "$(dirname "$0")"
export JOBS=2 npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
# Node's own headers lie beside it, so node-gyp has nothing to download.
prefix="$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")"
if [ -f "$prefix/include/node/node.h" ]; then export npm_config_nodedir="$prefix"; fi

npm ci --ignore-scripts
npm_config_build_from_source=true npm rebuild argon2
(
  cd node_modules/code-server/lib/vscode
  npm ci --omit=dev --ignore-scripts --legacy-peer-deps
  npm rebuild @vscode/spdlog native-watchdog
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)
cp package-lock.json node_modules/.installed-lock.json
