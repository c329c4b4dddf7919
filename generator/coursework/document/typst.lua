-- Turns the report's blocks into calls of layout.typ, and mends what pandoc's Typst writer does to ordinary TeX.

local function typst(text) return pandoc.RawInline("typst", text) end
local function typst_block(text) return pandoc.RawBlock("typst", text) end
local function quoted(text) return '"' .. text:gsub('[\\"]', "\\%0") .. '"' end

local function written(blocks)
  local options = { wrap_text = "none" }
  return (pandoc.write(pandoc.Pandoc(blocks), "typst-smart", options):gsub("%s+$", ""))
end

local converted = {}

local function mended(math)
  -- An empty group keeps the sign that opens or closes a line binary; pandoc would drop it.
  math.text = math.text:gsub("^{} ", "\\text{EMPTY}"):gsub(" {}$", "\\text{EMPTY}")
  return (written { pandoc.Plain { math } }
    :gsub(' ?upright%("EMPTY"%) ?', " empty ")
    :gsub("(%d) \\, (%d)", "%1#decimal;%2")
    :gsub("#scale%(x: %d+%%, y: %d+%%%)%[(\\?.)%]", 'tall("%1")'):gsub('tall%("\\', 'tall("')
    :gsub('mat%(delim: "||",', "determinant(")
    :gsub("\\|", "#modulus;")
    -- Typst would print the spaces that pandoc leaves around upright text.
    :gsub(' (upright%(")', "#none;%1")
    :gsub('(upright%("[^"]*"%)) ', "%1#none;"))
end

local function formula(math)
  local key = math.mathtype .. math.text
  converted[key] = converted[key] or mended(math)
  return typst(converted[key])
end

local function span(element)
  local inlines = pandoc.List { typst("#" .. element.classes[1] .. "[") }
  return inlines .. element.content .. { typst("];") }
end

local function content(blocks) return "[" .. written(blocks) .. "]" end

local function cells(row)
  return "(" .. table.concat(row.cells:map(function(cell) return content(cell.contents) end), ", ") .. ",)"
end

local function argument(block)
  if block.t == "Para" then return content { pandoc.Plain(block.content) } end
  if block.t ~= "Table" then return content { block } end
  local aligns = pandoc.List(block.colspecs):map(function(spec) return spec[1] == "AlignLeft" and "left" or "center" end)
  local rows = pandoc.List { cells(block.head.rows[1]) } .. block.bodies[1].body:map(cells)
  return "(" .. table.concat(aligns, ", ") .. ",), " .. table.concat(rows, ", ")
end

-- ::: {.name key="value"} becomes #name(key: "value", [first block], [second block], ...)
local function div(element)
  local arguments = pandoc.List()
  for key, value in pairs(element.attributes) do arguments:insert(key .. ": " .. quoted(value)) end
  if element.identifier ~= "" then arguments:insert("id: " .. quoted(element.identifier)) end
  arguments:extend(element.content:map(argument))
  return typst_block("#" .. element.classes[1] .. "(" .. table.concat(arguments, ", ") .. ")")
end

-- The sentence that leads to a formula stays on the formula's page.
local function lead_ins(blocks)
  for i = 1, #blocks - 1 do
    local next = blocks[i + 1]
    if blocks[i].t == "Para" and next.t == "Div" and next.classes[1] == "formula" then
      blocks[i] = pandoc.Div({ blocks[i] }, { class = "lead-in" })
    end
  end
  return blocks
end

local function image(element) return typst("#image(" .. quoted(element.src) .. ");") end

return {
  { Blocks = lead_ins },
  { Math = formula, Span = span, Image = image },
  { Div = div },
}
