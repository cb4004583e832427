// The menu of examples. The page opens with the first.

import arithmetic from "../../grammars/expr.mim";
import java from "../../grammars/java.mim";
import json from "../../grammars/json-tree.mim";
import lua from "../../grammars/lua.mim";
import toml from "../../grammars/toml.mim";
import javaInput from "../examples/java.txt";
import luaInput from "../examples/lua.txt";
import request from "../examples/request.abnf";
import small from "../examples/small.mim";
import smallInput from "../examples/small.txt";
import tomlInput from "../examples/toml.txt";
import type { Work } from "./protocol";

export const EXAMPLES: Record<string, Work> = {
  "A small language": mim(small, smallInput),
  Arithmetic: mim(arithmetic, "1 + 2 * (3 - 4) / -5"),
  JSON: mim(json, '{\n  "name": "Mímico",\n  "ambiguous": true,\n  "sizes": [1, 2.5, 3e8]\n}\n'),
  "JSON with mistakes": mim(json, '{\n  "name" "Mímico",\n  "ambiguous": true,\n  "sizes": [1, 2.5, 3e8\n}\n'),
  TOML: mim(toml, tomlInput),
  Lua: mim(lua, luaInput),
  Java: mim(java, javaInput),
  "A request, in ABNF": {
    notation: "abnf",
    grammar: request,
    input: "GET /docs/a.tar.gz MIM/1.0\nHost: example.org\nAccept: text, image\n\n",
    crlf: true,
  },
};

function mim(grammar: string, input: string): Work {
  return { notation: "mim", grammar, input, crlf: false };
}
