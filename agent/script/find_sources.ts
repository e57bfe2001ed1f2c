import { AGENTS_FILE, CODEBASE, SHARED_SKILLS_FOLDER, SKILLS_FOLDER } from "../layout.ts";
import { PACKAGE_FOLDERS, PLAIN_COMMAND_FOLDERS, TOOL_PATHS } from "../outputs/wanted.ts";
import { sh } from "./sh.ts";

/** The functions that find the sources: `outputs/wanted.ts` in shell. */
export const FIND_SOURCES = sh`
# Whether no earlier source had this kind and name.
is_first() { ! listed "$seen" "$1" && seen=$seen$nl$swapped; }

# Places every output, and prints the ledger's lines.
place_all() {
  links='' seen=''
  [ ! -d ${CODEBASE.source} ] || place folder ${CODEBASE.path} ${CODEBASE.source}
  [ ! -f ${AGENTS_FILE} ] || for_root
  while IFS= read -r file; do
    case $file in */${AGENTS_FILE}) swap "\${file#??}" "$eol" "$nl" ;; *) continue ;; esac
    case /$swapped/ in
    ${PACKAGE_FOLDERS.map((name) => `*/${name}/*`).join(" | ")}) ;;
${TOOL_PATHS.map((path) => `    /${path}/*) ;;`).join("\n")}
    *) [ ! -f "$swapped" ] || for_nested "\${swapped%/*}" ;;
    esac
  done <<EOF
$found
EOF
  for entry in ${SKILLS_FOLDER}/* ${SHARED_SKILLS_FOLDER}/*; do
    name=\${entry##*/}
    if { [ -f "$entry" ] || [ -f "$entry/SKILL.md" ]; } && is_own_output; then continue
    elif [ -f "$entry" ]; then
      case $name in *.md) is_first "command \${name%.md}" && for_command "\${name%.md}" "$entry" ;; esac
    elif [ -f "$entry/SKILL.md" ]; then
      is_copy "$entry/SKILL.md" && continue
      is_first "skill $name" && for_skill "$name" "$entry"
    elif [ -d "$entry" ] && [ ! -f "$entry/prompt.md" ] && [ "$entry" = "${SKILLS_FOLDER}/$name" ]; then
      for item in "$entry"/*; do
        if [ -e "$item" ] || [ -L "$item" ]; then for_group "$name" "$entry"; fi
        break
      done
    fi
    [ -f "$entry/prompt.md" ] && is_first "command $name" && for_command "$name" "$entry/prompt.md"
  done
}

# A source folder may be a link to a tool's folder, and then $entry may be what we put there.
is_own_output() {
  if [ -L "$entry" ]; then
    case $entry:$(readlink -- "$entry") in
    "${SKILLS_FOLDER}/$name:../../${SHARED_SKILLS_FOLDER}/$name") return 0 ;;
    "${SKILLS_FOLDER}/$name:../../${SHARED_SKILLS_FOLDER}/\${name%.md}/prompt.md") return 0 ;;
    *) return 1 ;;
    esac
  fi
  for commands in ${PLAIN_COMMAND_FOLDERS.join(" ")}; do
    [ "\${entry%/*}" -ef $commands ] && is_ours "$commands/$name" &&
      ! is_tracked "$commands/$name" && return
  done
  false
}

# A copy that we made in the shared folder is no source.
is_copy() {
  swap "$1" "$nl" "$eol"
  case $old$nl in *" $swapped$nl"*) ! is_tracked "$1" ;; *) false ;; esac
}
`;
