import { APM_MARKER } from "../inspect/apm_files.ts";
import { quote, sh } from "./sh.ts";

/** The functions that tell what stands at a path: `outputs/recognize.ts` in shell. */
export const RECOGNIZE = sh`
checksum() { cksum <"$1" | { read -r crc size && echo "$crc:$size"; }; }

# Sets $content to a real file's text, without the CR of each CRLF.
read_file() {
  [ -f "$1" ] && [ ! -L "$1" ] || return
  content=
  while IFS= read -r line; do content=$content\${line%"$cr"}$nl; done <"$1"
  content=$content$line
}

is_import() {
  [ -f "$1" ] && [ ! -L "$1" ] || return
  count=0
  while IFS= read -r line || [ -n "$line" ]; do
    case \${line%"$cr"} in '') ;; @AGENTS.md | @./AGENTS.md) count=$((count + 1)) ;; *) return 1 ;; esac
  done <"$1"
  [ $count = 1 ]
}

# Sets $mark to what the ledger would say of $1, if it could be ours.
mark_of() {
  if [ -L "$1" ]; then
    case /$(readlink -- "$1") in */AGENTS.md | */.agent/* | */.agents/*) mark='link' ;; *) false ;; esac
  elif is_import "$1" && listed "$old" "import $1"; then mark=import
  else [ -f "$1" ] && mark=$(checksum "$1")
  fi
}

is_ours() { mark_of "$1" && listed "$old" "$mark $1"; }

# Sets $obstacle to the first folder on the way to $1 that is not this project's to write in.
is_obstructed() {
  below=$1 obstacle=
  while [ "$below" != "\${below#*/}" ]; do
    obstacle=\${obstacle:+$obstacle/}\${below%%/*} below=\${below#*/}
    if [ -L "$obstacle" ] || [ -f "$obstacle" ] || [ -e "$obstacle/.git" ]; then return 0; fi
    case $1 in .*) listed "$tracked" "$obstacle" && return ;; esac # A submodule.
  done
  false
}

equals_source() { [ -f "$path" ] && [ ! -L "$path" ] && cmp -s -- "$path" "$source"; }

# Whether replacing what is at $path would lose nothing.
is_replaceable() {
  [ ! -e "$path" ] || [ "$path" -ef "$source" ] || is_ours "$path" || equals_source ||
    { read_file "$path" && [ "\${content%"$nl"}" = "$target" ]; }
}
`;

/** The functions that make one output: `outputs/place.ts` in shell. */
export const PLACE = sh`
# Prints the ledger's line for $path.
record() {
  swap "$path" "$nl" "$eol"
  printf '%s %s\n' "$1" "$swapped"
}

can_link() {
  if [ -z "$links" ]; then
    links=no probe=$git_folder/$$.octet-tmp
    if [ "$(git config --bool core.symlinks)" != false ] && ln -s HEAD "$probe" 2>/dev/null; then
      [ -L "$probe" ] && links=yes
      rm -f -- "$probe"
    fi
  fi
  [ $links = yes ]
}

# Writes standard input to $1 in one step, in place of any file or link.
write_file() {
  cat >"$1.$$.octet-tmp" && { [ ! -L "$1" ] || rm -f -- "$1"; } &&
    mv -f -- "$1.$$.octet-tmp" "$1" && return
  rm -f -- "$1.$$.octet-tmp"
  false
}

make_junction() {
  case $(uname) in MINGW* | MSYS* | CYGWIN*) ;; *) return 1 ;; esac
  AGENT_LINK=$path AGENT_TARGET=$(cygpath -aw -- "$source") powershell -NoProfile -Command \
    'New-Item -ItemType Junction -Path $env:AGENT_LINK -Value $env:AGENT_TARGET' \
    </dev/null >/dev/null 2>&1
}

copy_folder() (
  links=no
  for item in "$2"/* "$2"/.[!.]* "$2"/..?*; do
    if [ -L "$item" ]; then continue
    elif [ -d "$item" ]; then copy_folder "$1/\${item##*/}" "$item"
    elif [ -f "$item" ]; then place command "$1/\${item##*/}" "$item"
    fi
  done
)

# Writes the first form that works here: text, link, import line, junction or copy.
generate() {
  [ -d "$folder" ] || mkdir -p -- "$folder" || return
  if [ -n "$text" ]; then
    printf %s "$text" | write_file "$path" && record "$(checksum "$path")"
  elif can_link; then
    if [ -L "$path" ] || [ -e "$path" ]; then rm -f -- "$path"; fi
    ln -s -- "$target" "$path" && record link
  elif [ -n "$import" ]; then
    printf '%s\n' "$import" | write_file "$path" && record import
  elif [ "$role" = folder ]; then
    rm -f -- "$path"
    if make_junction; then record link
    else
      rmdir -- "$path" 2>/dev/null
      copy_folder "$path" "$source"
    fi
  else
    equals_source || write_file "$path" <"$source" || return
    [ ! -x "$source" ] || chmod +x "./$path"
    record "$(checksum "$path")"
  fi
}

# place ROLE PATH SOURCE [IMPORT_LINE [TEXT]] lets a tool find SOURCE at PATH.
place() {
  role=$1 path=$2 source=$3 import=\${4-} text=\${5-}
  if is_obstructed "$path"; then
    [ "$path" -ef "$source" ] || { [ "$role" != instructions ] && is_tracked "$obstacle"; } ||
      warn "$path cannot be made, because $obstacle is a link, a file or another repository."
    return
  fi
  if [ ! -L "$path" ] && [ "$path" -ef "$source" ]; then return; fi

  if [ -z "$text" ] && [ "$path" -ef "$source" ]; then mark='link'
  elif [ -n "$import" ] && is_import "$path"; then mark=import
  elif [ -n "$text" ] && read_file "$path" && [ "$content" = "$text" ]; then mark=$(checksum "$path")
  else mark=
  fi
  if [ -n "$mark" ]; then
    listed "$tracked" "$path" || record "$mark"
    return
  fi

  if listed "$apm" "$path" || listed "$apm" "$source"; then return; fi
  if [ -f "$path" ] && [ ! -L "$path" ] && ! is_ours "$path"; then
    head -n 5 -- "$path" | tr -d '\000' | grep -Fq ${quote(APM_MARKER)} && return
  fi
  case $path in */*) folder=\${path%/*} ;; *) folder=. ;; esac
  case $source in "$folder/\${source##*/}") target=\${source##*/} ;; *)
    target=$source rest=$path
    while [ "$rest" != "\${rest#*/}" ]; do target=../$target rest=\${rest#*/}; done
    ;;
  esac
  clash="$path differs from $source, and is left alone. See \"re-agent status\"."
  if is_tracked "$path"; then
    [ "$role" != instructions ] || { [ -z "$text" ] && equals_source; } || warn "$clash"
  elif [ "$role" = folder ] && [ ! -L "$path" ] && [ -d "$path" ] && holds_copies; then
    copy_folder "$path" "$source"
  elif is_replaceable || rmdir -- "$path" 2>/dev/null; then generate
  else warn "$clash"
  fi
}

holds_copies() { listed "$(printf '%s\n' "$old" | cut -d ' ' -f 2-)" "$path" /; }
`;
