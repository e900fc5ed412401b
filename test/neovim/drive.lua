-- Asks for a diagnostic, a hover and a fix as a user would, and writes what Neovim showed to seen.json.
local function wait_for(what, probe)
  assert(vim.wait(60000, function() return probe() ~= nil end, 20), 'no ' .. what)
  return probe()
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
end

local function drive()
  local found = wait_for('diagnostic', function() return vim.diagnostic.get(0)[1] end)
  local seen = { rule = found.code, text = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) }

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.lsp.buf.hover()
  seen.hover = wait_for('hover', floating_text)

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for('end of the diagnostic', function() return #vim.diagnostic.get(0) == 0 or nil end)
  vim.cmd('silent write')
  vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
end

local ok, failure = pcall(drive)
if not ok then io.stderr:write(failure, '\n') end
vim.cmd(ok and 'qall!' or 'cquit')
