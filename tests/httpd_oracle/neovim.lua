-- Run by neovim.py inside Neovim, after the manual's lines. It takes each step of a plan, and notes what it then sees.
local plan = vim.json.decode(io.open(arg[1]):read("*a"))

local function shown()
    local all = vim.tbl_map(function(found)
        local name = vim.api.nvim_buf_get_name(found.bufnr)
        return ("%s:%d:%d %s %s"):format(name, found.lnum + 1, found.col, vim.diagnostic.severity[found.severity], found.code)
    end, vim.diagnostic.get())
    table.sort(all)
    return all
end

local actions = {
    open = function(file)
        vim.cmd.edit(file)
        assert(vim.wait(20000, function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end), "no server for " .. file)
    end,
    -- Neovim sends only the range that has changed, and counts it in UTF-16 units.
    replace = function(old, new)
        for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
            local first, last = line:find(old, 1, true)
            if first then
                return vim.api.nvim_buf_set_text(0, number - 1, first - 1, number - 1, last, vim.split(new, "\n"))
            end
        end
        error("no line has " .. old)
    end,
    fix = function(word, title)
        assert(vim.fn.search(word, "cw") > 0, "no line has " .. word)
        local before = vim.b.changedtick
        vim.lsp.buf.code_action({ apply = true, filter = function(action) return vim.startswith(action.title, title) end })
        assert(vim.wait(20000, function() return vim.b.changedtick ~= before end), "no fix " .. title)
    end,
    format = function() vim.lsp.buf.format({ timeout_ms = 20000 }) end,
}

local seen = {}
for _, step in ipairs(plan) do
    actions[step.action](unpack(step.arguments))
    vim.wait(20000, function() return vim.deep_equal(shown(), step.diagnostics) end)
    table.insert(seen, { diagnostics = shown(), text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") .. "\n" })
end
io.stdout:write(vim.json.encode(seen))
