import {
  CHAIN_LINE,
  MADE_LINE,
  RUN_LINE,
  SET_ASIDE_SUFFIX,
  SHEBANG,
  SHELL_SHEBANG,
} from "../hooks/hook_text.ts";
import { HOOK_NAMES } from "../layout.ts";
import { quote, sh } from "./sh.ts";

/** The functions that give a clone the plain hooks: `hooks/hook_files.ts` in shell. */
export const INSTALL_HOOKS = sh`
add_hook() {
  run=${quote(RUN_LINE)}
  new_hook=$1.$$.octet-tmp aside=$1${SET_ASIDE_SUFFIX}
  first=$(head -n 1 -- "$1" 2>/dev/null | tr -d '\000')
  if [ ! -L "$1" ] && [ -x "$1" ] && printf '%s\n' "$first" | grep -Eq ${quote(SHELL_SHEBANG)}; then
    cp -p -- "$1" "$new_hook" &&
      { printf '%s\n' "$first" "$start" "$run" "$end" && tail -n +2 -- "$1"; } >"$new_hook"
  else
    if [ -L "$1" ] || [ -e "$1" ]; then
      if [ -L "$aside" ] || [ -e "$aside" ]; then
        warn "$1 cannot take shell lines, and $aside is taken. Rename one of the two."
        return
      fi
      mv -- "$1" "$aside" || return
      run=$run$nl${quote(CHAIN_LINE)}
    fi
    printf '%s\n' ${quote(SHEBANG)} "$start" \
      ${quote(MADE_LINE)} "$run" "$end" >"$new_hook"
  fi && chmod +x "$new_hook" && mv -f -- "$new_hook" "$1"
}

# A clone brings no hooks. A hooks folder elsewhere is committed, or serves other repositories too.
install_hooks() {
  [ "$hooks" = "$common/hooks" ] || [ "$hooks" -ef "$common/hooks" ] || return
  [ ! -L "$common/hooks" ] && { [ -d "$hooks" ] || mkdir -- "$hooks"; } || return
  for name in ${HOOK_NAMES.join(" ")}; do
    grep -Fqs -e "$start" -e "$end" -- "$hooks/$name" || add_hook "$hooks/$name"
  done
}
`;
