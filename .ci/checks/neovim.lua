-- Drives Neovim, with the set-up of lsp/editors loaded, in a scratch folder.

local PATIENCE_MS = 30000

local function expect(what, actual, wanted)
  assert(vim.deep_equal(actual, wanted), what .. ": got " .. vim.inspect(actual))
  io.stdout:write("neovim: " .. what .. "\n")
end

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), "gave up waiting for " .. what)
end

local function line(file, number)
  return vim.api.nvim_buf_get_lines(vim.fn.bufnr(file), number - 1, number, false)[1]
end

local function diagnostics()
  vim.cmd("edit rows.sst")
  wait_for("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local column = line("rows.sst", 3):find("retrys") - 1
  expect("a diagnostic", { found.code, found.lnum, found.col }, { "unknown-name", 2, column })

  vim.cmd("%s/retrys/retries/")
  wait_for("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
end

local function go_to_the_use()
  vim.cmd("buffer rows.sst")
  vim.fn.cursor(3, 1)
  vim.fn.search("retries")
end

local function definition()
  go_to_the_use()
  vim.lsp.buf.definition()
  wait_for("the definition", function() return vim.fn.expand("%:t") ~= "rows.sst" end)
  local place = { vim.fn.expand("%:t"), vim.fn.expand("<cword>") }
  expect("a definition in a file that was not open", place, { "limits.ttcn", "retries" })
end

local function rename()
  go_to_the_use()
  vim.lsp.buf.rename("attempts")
  wait_for("the rename", function() return not line("rows.sst", 3):find("retries") end)
  expect("a rename in both files", { line("limits.ttcn", 2), line("rows.sst", 3) }, {
    "  const integer attempts := 4;",
    '  function f() { log("größe 📶", 1 + attempts); }',
  })
end

vim.fn.writefile({ "module limits {", "  const integer retries := 4;", "}" }, "limits.ttcn")
vim.fn.writefile({
  "module rows {",
  "  import from limits all;",
  '  function f() { log("größe 📶", 1 + retrys); }',
  "}",
}, "rows.sst")

local succeeded, fault = pcall(function()
  diagnostics()
  definition()
  rename()
  local get_clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  expect("one server for both files", #get_clients(), 1)
end)
if not succeeded then
  io.stderr:write(tostring(fault) .. "\n")
end
vim.cmd(succeeded and "qall!" or "cquit!")
