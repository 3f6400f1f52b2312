-- SST and TTCN-3 in Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.
-- Set vim.g.sstc_path if sstc is not in PATH, and vim.g.sstc_options to give the server its options.

local filetypes = { sst = "sst", ttcn = "ttcn", ttcn3 = "ttcn", ttcnpp = "ttcn", ttcnin = "ttcn" }
local group = vim.api.nvim_create_augroup("sstc", {})

vim.filetype.add({ extension = filetypes })

-- Neovim 0.7 ignores vim.filetype unless asked, and takes .sst for SiSU markup.
if vim.fn.has("nvim-0.8") == 0 then
  for extension, filetype in pairs(filetypes) do
    vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
      group = group,
      pattern = "*." .. extension,
      command = "setlocal filetype=" .. filetype,
    })
  end
end

-- The nearest folder with a .git, or else the file's own.
local function root_of(file)
  local own = vim.fn.fnamemodify(file, ":p:h")
  local folder = own
  while vim.fn.getftype(folder .. "/.git") == "" do
    local parent = vim.fn.fnamemodify(folder, ":h")
    if parent == folder then
      return own
    end
    folder = parent
  end
  return folder
end

-- Stands in for vim.lsp.start, which came with Neovim 0.8.
local function start_and_attach(config)
  for _, client in ipairs(vim.lsp.get_active_clients()) do
    if client.name == config.name and client.config.root_dir == config.root_dir then
      return vim.lsp.buf_attach_client(0, client.id)
    end
  end
  local id = vim.lsp.start_client(config)
  return id and vim.lsp.buf_attach_client(0, id)
end

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "sst", "ttcn" },
  callback = function(event)
    vim.bo.commentstring = "// %s"
    vim.bo.expandtab = true
    vim.bo.shiftwidth = 2
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    local start = vim.lsp.start or start_and_attach
    start({
      name = "sstc",
      cmd = { vim.g.sstc_path or "sstc", "lsp" },
      root_dir = root_of(event.file),
      init_options = vim.g.sstc_options,
    })
  end,
})
