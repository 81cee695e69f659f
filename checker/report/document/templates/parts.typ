#import "math.typ": formula

#let ink = rgb("#1b1f24")
#let soft = rgb("#59636e")
#let wash = rgb("#f1f3f5")
#let hairline = 0.3pt + rgb("#c9ced4")
#let colors = (pass: rgb("#1d6b3c"), fail: rgb("#b3261e"), incomplete: rgb("#8a5a00"))
#let signs = (pass: "✓", fail: "✗", incomplete: "?")

#let small(body) = text(size: 0.86em, fill: soft, body)
#let anchor(name) = [#metadata(none)#label(name)]
#let capital(words) = if words != "" { upper(words.first()) + words.slice(words.first().len()) }

// A name with no spaces must still stay in its cell.
#let wrapping(body) = {
  show regex("[^\\s]{21,}"): word => word.text.clusters().chunks(8).map(array.join).join(box())
  body
}

#let mark(status) = box(text(size: 0.85em, weight: "bold", fill: colors.at(status, default: soft), {
  box(width: 1em, text(font: "DejaVu Sans Mono", signs.at(status, default: "–")))
  upper(status)
}))

#let verdict(of) = block(
  width: 100%, fill: wash, inset: 7pt, stroke: (left: 2.5pt + colors.at(of.status)),
  {
    text(size: 1.2em, text(size: 1.2em, mark(of.status)) + h(1em) + of.tally)
    if of.not_checked != () { block(above: 0.7em, wrapping("Not checked: " + of.not_checked.join("; "))) }
  },
)

// typst hashes the arguments of every call, so to pass the whole sheet here would take time as its square.
#let marks(numbers, footnotes) = for number in numbers {
  link(label(footnotes.at(number - 1).anchor), super(typographic: false, "†" + str(number)))
}

#let listings(some, level) = for listing in some {
  heading(level: level, listing.title)
  list(..listing.items)
}

#let cell-body(cell) = {
  let body = if cell.status != "" { mark(cell.status) } else if cell.math != none {
    formula(cell.math)
  } else if cell.link != "" { link(label(cell.link), cell.text) } else if cell.text != "" { cell.text }
  if cell.note == "" { body } else { body + if body != none { linebreak() } + small(cell.note) }
}

#let tabled(found) = {
  set text(size: 0.9em)
  show: wrapping
  // A cell may hold a long list of factored actions.
  let tall = found.rows.any(row => row.cells.any(cell => cell.text.len() > 300))
  show: block.with(breakable: tall or found.rows.len() > 3)
  // typst keeps the result of every call, so a building's table has as few as it can for each cell.
  grid(
    columns: found.columns.map(column => if column.share > 0 { column.share * 1fr } else { auto }),
    align: found.columns.map(column => if column.numeric { right } else { left }),
    inset: (x: 3.5pt, y: 3pt),
    stroke: (bottom: hairline),
    grid.header(..found.columns.map(column => grid.cell(stroke: (bottom: 0.6pt + ink), text(weight: "bold", fill: soft, column.title)))),
    ..for row in found.rows {
      for (cell, column) in row.cells.zip(found.columns) {
        let stressed = row.marked or (row.status == "fail" and column.numeric)
        (grid.cell(breakable: tall, fill: if row.marked { wash }, if stressed { strong(cell-body(cell)) } else { cell-body(cell) }),)
      }
    },
  )
}

#let aside(body) = h(0.9em, weak: true) + box(small(body))

#let lines(statement) = {
  set par(hanging-indent: 1.2em, leading: 0.5em, spacing: 0.55em)
  for line in statement.lines {
    par({
      anchor(line.anchor) + formula(line.math)
      if line.layer != "" { aside(line.layer) }
      if line.since != none { aside("since " + formula(line.since)) }
    })
  }
}

#let step(title, body, clause, quiet: false, stroke: hairline, long: false) = block(
  breakable: long, spacing: 0pt, stroke: (top: stroke), inset: (y: if quiet { 2.2pt } else { 3.2pt }),
  grid(
    columns: (25%, 1fr, 9.5%), column-gutter: 7pt, align: (left + horizon, left + horizon, right + horizon),
    small(title), if quiet { small(body) } else { body }, small(clause),
  ),
)

#let results(lead, some) = if some != () {
  step(lead, some.map(result => box(formula(result))).join(h(1em, weak: true)), none, quiet: true)
}

#let given(statements, footnotes) = {
  set text(size: 0.9em)
  let cells = statements.map(statement => (
    if statement.quiet { small(lines(statement)) } else { lines(statement) },
    small(statement.title + if statement.clause != "" { " (" + statement.clause + ")" } + marks(statement.footnotes, footnotes)),
  ))
  block(above: 3pt, below: 4pt, grid(
    columns: (1fr, 1.1fr) * 2, column-gutter: 6pt, inset: (y: 1.8pt), align: horizon,
    ..cells.flatten().map(grid.cell.with(breakable: false)),
  ))
}

#let calculation(check, footnotes) = {
  set par(leading: 0.4em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  block(sticky: true, breakable: false, above: 9pt, below: 2pt, fill: wash, inset: 4pt, grid(
    columns: (1fr, auto), column-gutter: 1em,
    {
      anchor(check.anchor)
      strong(check.title) + marks(check.footnotes, footnotes) + h(0.8em)
      small((check.clause, check.id, check.circumstances).filter(part => part != "").join(" · "))
    },
    mark(check.status),
  ))
  if check.given != () { given(check.given, footnotes) }
  results("From above", check.recalled)
  for statement in check.steps {
    let title = statement.title + marks(statement.footnotes, footnotes)
    step(title, lines(statement), statement.clause, quiet: statement.quiet, long: statement.lines.len() > 4)
  }
  block(breakable: false, above: 0pt, stroke: (top: 0.5pt + ink), inset: (top: 1pt), {
    for condition in check.conclusion {
      step(condition.lead, formula(condition.math), none, quiet: condition.quiet, stroke: none)
    }
    results("For information", check.reported)
    if check.comparison != none or check.reason != "" {
      let parts = (formula(check.comparison), if check.reason != "" { small(wrapping(check.reason)) })
      let ratio = if check.ratio != "" { text(size: 1.15em, fill: ink, strong("ratio " + check.ratio)) }
      step(text(size: 1.2em, mark(check.status)), parts.join(h(1em)), ratio, stroke: none)
    }
  })
}
