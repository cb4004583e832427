-- Uses the server from a headless Neovim, set up by the manual's lines. Run by `.ci/try-editor`.

local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(load(assert(manual:match("```lua\n(.-)```"))))()
vim.cmd("filetype on")

local folder = vim.fn.tempname() .. " é"
vim.fn.mkdir(folder .. "/.git", "p")

---@param what string
---@param is_true fun(): boolean
local function await(what, is_true)
  assert(vim.wait(60000, is_true, 10), "Neovim has waited in vain for " .. what)
end

---@param found any
---@param expected any
local function expect(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect({ found = found, expected = expected }))
end

---@param name string
local function await_buffer(name)
  await(name, function() return vim.fn.expand("%:t") == name and #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
end

---@param name string
---@param text string[]
local function edit(name, text)
  vim.fn.writefile(text, folder .. "/" .. name)
  vim.cmd.edit(vim.fn.fnameescape(folder .. "/" .. name))
  await_buffer(name)
end

---@param buffer integer
---@return string[]
local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

---@param pattern string
local function go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
end

--- The text that the buffer's first diagnostic marks, once there is one.
---@return string
local function marked()
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local first = vim.diagnostic.get(0)[1]
  return lines(0)[first.lnum + 1]:sub(first.col + 1, first.end_col)
end

---@param method string
---@return table
local function ask(method)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return assert(assert(client:request_sync("textDocument/" .. method, params, 60000, vim.api.nvim_get_current_buf())).result)
end

vim.fn.writefile({ "/// Some letters.", "Word = [a-z]+" }, folder .. "/words.mim")
edit("main.mim", { 'import "words.mim" (Word);', 'size: usize="😀" Word {| Word.len() |}' })
local main = vim.api.nvim_get_current_buf()

-- A slip in unsaved text, and its quick fix.
vim.cmd([[normal! Go|"😀" Wrod {| 0 |}]])
expect(marked(), "Wrod")
go_to("Wrod")
vim.lsp.buf.code_action({ apply = true })
await("the fix", function() return lines(main)[3] == '|"😀" Word {| 0 |}' end)
vim.cmd([[3s/😀/é/]])
await("a sound grammar", function() return #vim.diagnostic.get(main) == 0 end)

go_to("Word")
assert(ask("hover").contents.value:find("Some letters.\n\nStarts with `[a-z]`.", 1, true))
assert(vim.iter(ask("completion")):any(function(item) return item.label == "size" end))
expect(ask("documentSymbol")[1].name, "size")
await("colours", function()
  local token = (vim.lsp.semantic_tokens.get_at_pos(main, 0, 0) or {})[1]
  return token ~= nil and token.type == "keyword"
end)

vim.lsp.buf.references()
await("the references", function() return #vim.fn.getqflist() == 5 end)
vim.cmd.cclose()

vim.lsp.buf.definition()
await_buffer("words.mim")
expect(vim.api.nvim_win_get_cursor(0), { 2, 0 })

vim.lsp.buf.rename("Name")
await("the new name", function() return lines(0)[2] == "Name = [a-z]+" end)
-- Neovim holds a buffer's changes back for a moment, or until it asks something about that buffer.
expect(ask("documentSymbol")[1].name, "Name")
vim.api.nvim_set_current_buf(main)
vim.lsp.buf.format({ timeout_ms = 60000 })
expect(lines(main), {
  'import "words.mim" (Name);',
  'size: usize = "😀" Name {| Name.len() |}',
  '            | "é" Name  {| 0 |}',
})

edit("host.abnf", { "host = dec-octet / missing", "DEC-octet = DIGIT" })
expect(marked(), "missing")
go_to("dec-octet")
vim.lsp.buf.definition()
await("the definition in ABNF", function() return vim.fn.line(".") == 2 end)

print("Neovim " .. tostring(vim.version()) .. " agrees with the server\n")
