import { APM_LOCKS } from "../inspect/apm_files.ts";
import { AGENTS_FILE, LEDGER_FILE, MARKERS, SCRIPT_FILE } from "../layout.ts";
import { LEDGER_HEADER } from "../outputs/ledger.ts";
import { quote, sh } from "./sh.ts";

/** The script's first lines of code. If git checked it out with CRLF, they start it afresh. */
export const START = sh`nl='
' #
[ \${#nl} = 1 ] || exec sh -c "$(tr -d '\r' <"$0")" "$0" # Checked out with CRLF.

# Git for Windows would make "ln -s" copy.
export LC_ALL=C MSYS=winsymlinks:nativestrict CYGWIN=winsymlinks:nativestrict
unset CDPATH GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE GIT_COMMON_DIR GIT_LITERAL_PATHSPECS \
  GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS
cr=$(printf '\r')
eol=$(printf '\037') # In lists, this stands for a line break in a name.
start=${quote(MARKERS.start)}
end=${quote(MARKERS.end)}
header=${quote(LEDGER_HEADER)}
`;

/** The functions that talk, handle lists and look at the repository. */
export const INSPECT = sh`
warn() { printf '%s\n' "re-agent: $1" | tr '\001-\011\013-\037' '?' >&2; }
stop() { warn "$1"; exit 0; }

# Sets $swapped to $1 with $3 in place of each $2.
swap() {
  rest=$1 swapped=
  while :; do
    case $rest in *"$2"*) ;; *) break ;; esac
    swapped=$swapped\${rest%%"$2"*}$3 rest=\${rest#*"$2"}
  done
  swapped=$swapped$rest
}

# Whether the list $1 has the line $2 or, given a $3, one that starts with it.
listed() {
  swap "$2" "$nl" "$eol"
  case $nl$1$nl in *"$nl$swapped\${3-$nl}"*) ;; *) false ;; esac
}

is_tracked() { listed "$tracked" "$1" || listed "$tracked" "$1" /; }

# Lists the AGENTS.md and CLAUDE.md files, and what is tracked at the paths given.
inspect() {
  case $0 in */*) cd -- "\${0%/*}/.." ;; *) cd .. ;; esac &&
    [ -e .git ] && [ -f ${SCRIPT_FILE} ] &&
    places=$(git rev-parse --git-dir --git-common-dir --git-path hooks) ||
    stop "This is not the work tree of a git repository, so nothing is linked."
  { IFS= read -r git_folder; IFS= read -r common; IFS= read -r hooks; } <<EOF
$places
EOF
  command -v cksum >/dev/null || stop "The cksum command is missing, so nothing is linked."
  ledger=$git_folder/${LEDGER_FILE} exclude=$common/info/exclude old='' apm=''
  if [ -L ${AGENTS_FILE} ] && [ ! -e ${AGENTS_FILE} ]; then
    stop "${AGENTS_FILE} is a link that dangles or loops, so nothing is linked."
  fi
  if [ -f "$ledger" ]; then
    old=$(cat -- "$ledger")
    case $old$nl in "$header$nl"*) ;; *) stop "$ledger is damaged or from a newer release." ;; esac
  fi
  case $(tr -d '\r' 2>/dev/null <"$exclude" | grep -aFx -e "$start" -e "$end") in
  '' | "$start$nl$end") ;;
  *) stop "$exclude: The marked block is damaged. Keep one '$start' and one '$end' below it." ;;
  esac
  for lock in ${APM_LOCKS.join(" ")}; do
    [ -f $lock ] || continue
    apm=$(tr -d '\000\r' <$lock | sed -n "s/^ *- ['\"]\{0,1\}\([^:]*[^:'\"/]\)[/'\"]*$/\1/p")
    break
  done
  found=$(git ls-files -z -t -c -o --exclude-standard -- "$@" | tr '\000\n' '\n\037')
  tracked=$(printf '%s\n' "$found" | sed -e '/^?/d' -e '/^. [^.].*\/AGENTS\.md$/d' -e 's/^..//')
}
`;
