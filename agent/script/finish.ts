import { AGENTS_FILE, CLAUDE_COMMANDS_FOLDER, LEDGER_FILE, SKILLS_FOLDER } from "../layout.ts";
import { sh } from "./sh.ts";

/** The functions that clean up and keep the records: `outputs/stale.ts` and its neighbours. */
export const FINISH = sh`
# Prints what the ledger listed and links of re-agent's shapes, less what is wanted now.
list_stale() {
  {
    printf '%s\n' "$new" '#' "$old"
    printf '%s\n' "$found" | sed -n 's|^? \(.*/CLAUDE\.md\)$|orphan \1|p'
    for path in ${CLAUDE_COMMANDS_FOLDER}/*; do [ ! -L "$path" ] || record command; done
  } | awk '/^#/ { past = 1; next } { path = substr($0, index($0, " ") + 1) } !seen[path]++ && past && NF'
}

remove_stale() {
  list_stale | while IFS= read -r stale; do
    swap "\${stale#* }" "$eol" "$nl"
    path=$swapped
    if is_obstructed "$path" || is_tracked "$path"; then continue; fi
    case $stale in
    'orphan '*) [ ! -e "$path" ] && [ "$(readlink -- "$path")" = ${AGENTS_FILE} ] ;;
    'command '*)
      target=$(readlink -- "$path")
      [ "\${target%/}" = "../../${SKILLS_FOLDER}/\${path##*/}" ]
      ;;
    *) is_ours "$path" ;;
    esac || continue
    rm -f -- "$path"
    case $path in */*) rmdir -p -- "\${path%/*}" 2>/dev/null ;; esac
  done
}

# Lists every work tree's generated paths in git's own exclude file.
update_exclude() {
  if [ -L "$exclude" ] || [ -L "\${exclude%/*}" ]; then return; fi
  rules=$(cat -- "$common/${LEDGER_FILE}" "$common"/worktrees/*/${LEDGER_FILE} 2>/dev/null |
    sed -e '/^#/d' -e 's/^[^ ]* /\//' -e 's/[[*?\]/\\&/g' -e 's/ $/\\ /' | tr '\037\r' '??' | sort -u)
  block=\${rules:+$start$nl$rules$nl$end}
  [ "$(sed -n "/^$start/,/^$end/p" "$exclude" 2>/dev/null | tr -d '\r')" != "$block" ] || return
  mkdir -p -- "\${exclude%/*}" && : >>"$exclude" || return
  before=$(sed "/^$start/,\$d" "$exclude") && after=$(sed "1,/^$end/d" "$exclude") || return
  printf '%s' "\${before:+$before$nl\${block:+$nl}}\${block:+$block$nl}\${after:+$after$nl}" |
    write_file "$exclude"
}

link_all() {
  new=$(place_all | sort -u)
  remove_stale
  [ -d ${SKILLS_FOLDER} ] || is_obstructed ${SKILLS_FOLDER}/ || mkdir -p ${SKILLS_FOLDER}
  [ "$header\${new:+$nl$new}" = "$old" ] || printf '%s\n' "$header\${new:+$nl$new}" | write_file "$ledger"
  update_exclude
}
`;
