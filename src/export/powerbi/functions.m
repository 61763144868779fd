// The functions that queries may call. A model gets those that it uses; each may use the ones above it. Their names
// start with "fn" and a capital. MissingSpellings and TotalLabels stand for the lists in words/.
section Functions;


fnWhiteSpace =
    " #(tab)#(lf)#(000B)#(000C)#(cr)#(00A0)#(3000)";


fnUnlessEmpty =
    (text) => if text = "" then null else text;


fnStripped =
    (cell, marks) =>
        let
            Letters = Text.Remove(cell, Text.ToList(marks)),
            Before = Text.PositionOf(cell, Text.Start(Letters, 1)),
            After = Text.PositionOf(Text.Reverse(cell), Text.End(Letters, 1))
        in
            if cell = null or Letters = "" then null else Text.Middle(cell, Before, Text.Length(cell) - Before - After);


fnTrimmed =
    (cell) => fnStripped(cell, fnWhiteSpace);


fnDigits =
    (text) => Text.Select(text, Text.ToList("0123456789"));


fnConcatenate =
    (parts) => if List.Contains(parts, null) then null else Text.Combine(parts);


fnPiece =
    (cell, delimiter, index) =>
        let
            Pieces = Text.Split(cell, delimiter),
            Place = if index < 0 then List.Count(Pieces) + index else index
        in
            if cell = null or Place < 0 then null else fnUnlessEmpty(Pieces{Place}?);


fnSubstring =
    (cell, start, length) =>
        let
            Rest = Text.Middle(cell, if start < 0 then List.Max({0, Text.Length(cell) + start}) else start)
        in
            if cell = null then null else fnUnlessEmpty(if length = null then Rest else Text.Start(Rest, length));


fnTidied =
    // Trimmed, with each run of white space as one blank.
    (cell) => Text.Combine(List.Select(Text.SplitAny(if cell = null then "" else cell, fnWhiteSpace), each _ <> ""), " ");


fnUniqueNames =
    // A blank header cell gives Column<position>, and a repeat gets a suffix.
    (header) => List.Accumulate(header, {}, (names, cell) =>
        let
            Stem = if fnTidied(cell) = "" then "Column" & Text.From(List.Count(names) + 1) else fnTidied(cell),
            Taken = List.Transform(names, each Text.Lower(_)),
            Suffixed = List.Transform(List.Numbers(2, List.Count(names)), each Stem & "_" & Text.From(_)),
            Free = List.First(List.Select(Suffixed, each not List.Contains(Taken, Text.Lower(_))))
        in
            List.Combine({names, {if List.Contains(Taken, Text.Lower(Stem)) then Free else Stem}}));


fnPromote =
    (rows) => Table.RenameColumns(
        Table.Skip(rows, 1), List.Zip({Table.ColumnNames(rows), fnUniqueNames(Record.ToList(rows{0}))}));


fnCellText =
    // A workbook's value as autoprep writes it, with the 15 digits that Excel shows. A blank is null.
    (cell) =>
        let
            Exact = DateTime.ToText(Value.Add(DateTime.From(cell), #duration(0, 0, 0, 0.0005)), "yyyy-MM-dd HH:mm:ss.fff", "en-US"),
            Moment = Text.Replace(Exact, ".000", "")
        in
            if cell = null then null
            else if Value.Is(cell, type text) then (if fnTrimmed(cell) = null then null else cell)
            else if Value.Is(cell, type number) then Number.ToText(cell, "0.###########################", "en-US")
            else if Value.Is(cell, type logical) then (if cell then "true" else "false")
            else if Text.StartsWith(Moment, "1899-12-3") then Text.Middle(Moment, 11)
            else if Text.EndsWith(Moment, " 00:00:00") then Text.Start(Moment, 10)
            else Moment;


fnValueOrCode =
    // An error in a workbook's cell as Excel shows it.
    (value) =>
        let
            Tried = try value(),
            Codes = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"},
            Code = List.First(List.Select(Codes, each Text.Contains(Tried[Error][Message], _)))
        in
            if not Tried[HasError] then Tried[Value] else if Code = null then error Tried[Error][Message] else Code;


fnWithErrorCodes =
    (rows) =>
        let
            Names = List.Buffer(Table.ColumnNames(rows)),
            Cells = (row) => List.Transform(Names, (name) => fnValueOrCode(() => Record.Field(row, name)))
        in
            Table.FromRows(List.Transform(Table.ToRecords(rows), Cells), Names);


fnOnlyUtf8 =
    // Bytes of a code page are read as U+FFFD, which takes more bytes than they did.
    (rows, content) =>
        let
            IsUtf8 = Binary.Length(Text.ToBinary(Text.FromBinary(content, 65001), 65001)) <= Binary.Length(content),
            Checked = (cell) => if cell = null or not Text.Contains(cell, "#(FFFD)") or IsUtf8 then cell
                else error "the file is no longer in UTF-8. Save it so, or predict and export again."
        in
            Table.TransformColumns(rows, List.Transform(Table.ColumnNames(rows), each {_, Checked}));


fnAsText =
    // Every cell is text, so that no culture has a say in its value.
    (rows) => Table.TransformColumns(rows, List.Transform(Table.ColumnNames(rows), each {_, fnCellText}));


fnFilled =
    (rows) => Table.SelectRows(rows, each List.NonNullCount(Record.ToList(_)) > 0);


fnCodePage =
    // A file in a code page may come as UTF-8 one day.
    (content, planned) => if (try Text.Contains(Text.FromBinary(content, 65001), "#(FFFD)") otherwise true) then planned else 65001;


fnFromHeader =
    // Without the titles above the row that holds most of the labels, and their repeats on later pages.
    (rows, labels) =>
        let
            Head = List.Buffer(Table.ToRows(Table.FirstN(rows, 100))),
            Found = List.Buffer(List.Transform(Head, each List.Count(List.Intersect({labels, List.Transform(_, fnTidied)})))),
            Start = List.PositionOf(Found, List.Max(Found)),
            Titles = List.Buffer(List.RemoveItems(List.FirstN(Head, Start), {Head{Start}})),
            Rest = Table.Skip(rows, Start),
            HasPages = Start > 0 and Table.RowCount(Table.SelectRows(Rest, each Record.ToList(_) = Head{Start})) > 1
        in
            if List.IsEmpty(Found) or 2 * List.Max(Found) <= List.Count(labels)
            then error "no row is a header with " & Text.Combine(labels, ", ")
            else if HasPages then Table.SelectRows(Rest, each not List.Contains(Titles, Record.ToList(_)))
            else Rest;


fnWithoutNotes =
    // Up to ten more than were planned, if each is one cell. A letter with an accent stands for any.
    (rows, firstLetters, planned) =>
        let
            Held = Table.Buffer(rows),
            Count = Table.RowCount(Held),
            First = List.Max({1, Count - planned - 10}),
            Cells = (at) => List.RemoveNulls(Record.ToList(Held{at})),
            Letters = (text) => List.Select(Text.ToList(Text.Lower(text)), each Text.Upper(_) <> _),
            Fits = (pair) => pair{1} <> null and (pair{0} = pair{1} or not Text.Contains("abcdefghijklmnopqrstuvwxyz", pair{1})),
            Pairs = (at) => List.Zip({Text.ToList(firstLetters), List.FirstN(Letters(Cells(at){0}), Text.Length(firstLetters))}),
            Opens = (at) => List.AllTrue(List.Transform(Pairs(at), Fits))
                and (at >= Count - planned or List.AllTrue(List.Transform(List.Numbers(at, Count - at), each List.Count(Cells(_)) = 1))),
            End = List.First(List.Select(List.Numbers(First, Count - First), Opens))
        in
            if End = null then error "no note below the table starts with the letters " & firstLetters else Table.FirstN(Held, End);


fnIsSum =
    // Of the cells above the last. Their bare digits will do where all have the same number of decimals.
    (cells) =>
        let
            Amounts = (read) => List.Transform(cells, each if _ = null then 0 else try Number.From(read(_), "en-US") otherwise 0),
            AddsUp = (amounts) => List.Last(amounts) <> 0
                and Number.Abs(List.Sum(amounts) - 2 * List.Last(amounts)) <= Number.Abs(List.Last(amounts)) / 1000
        in
            AddsUp(Amounts(each _)) or AddsUp(Amounts(each "0" & fnDigits(_)));


fnWithoutTotal =
    // The last rows go if they are labelled as totals, or else the last one if it is no record and adds up the others.
    (rows, headerRows) =>
        let
            Held = Table.Buffer(rows),
            Labels = (row) => List.Transform(List.RemoveNulls(List.FirstN(Record.ToList(row), 6)),
                each fnStripped(Text.Lower(_), fnWhiteSpace & ":*-=.()")),
            Count = Table.RowCount(Held),
            Columns = List.Select(Table.ToColumns(Table.Skip(Held, headerRows)), each List.NonNullCount(_) > 0),
            Words = Text.SplitAny(Text.Combine(List.RemoveNulls(Labels(Held{Count - 1})), " "), " :"),
            MayBeTotal = List.Last(Columns{0}) = null or List.ContainsAny(Words, Known),
            Known = List.Buffer({TotalLabels}),
            Totals = List.Count(List.Generate(() => Count,
                each _ > headerRows and List.ContainsAny(Labels(Held{_ - 1}), Known), each _ - 1))
        in
            if Totals > 0 then Table.FirstN(Held, Count - Totals)
            else if MayBeTotal and List.AnyTrue(List.Transform(Columns, fnIsSum)) then Table.FirstN(Held, Count - 1)
            else error "the last row is not the planned total";


fnWithoutBlankColumns =
    (rows) =>
        let
            Held = Table.Buffer(rows),
            IsUsed = (name) => not Table.IsEmpty(Table.SelectRows(Held, each Record.Field(_, name) <> null))
        in
            Table.SelectColumns(Held, List.Select(Table.ColumnNames(Held), IsUsed));


fnHeaders =
    // The first row names the columns, and its repeats go.
    (rows) =>
        let
            Header = List.Buffer(Record.ToList(rows{0}))
        in
            Table.SelectRows(fnPromote(rows), each List.Count(Header) = 1 or Record.ToList(_) <> Header);


fnNamed =
    // Each name has to hold the labels of its column's header.
    (rows, headerRows, names) =>
        let
            Header = List.Buffer(Table.ToRows(Table.FirstN(rows, headerRows))),
            Holds = (pair) => pair{1} = null or Text.Contains(pair{0} & "-", fnTidied(pair{1})),
            Fits = Table.ColumnCount(rows) = List.Count(names)
                and List.AllTrue(List.Transform(List.Combine(List.Transform(Header, each List.Zip({names, _}))), Holds)),
            Body = Table.SelectRows(Table.Skip(rows, headerRows), each List.Count(names) = 1 or not List.Contains(Header, Record.ToList(_)))
        in
            if Fits then Table.RenameColumns(Body, List.Zip({Table.ColumnNames(rows), names}))
            else error "the header has gained, lost or renamed a column. Predict and export again. It had " & Text.Combine(names, ", ");


fnRequireColumns =
    (rows, names) =>
        let
            Lost = List.RemoveItems(names, Table.ColumnNames(rows))
        in
            if Table.IsEmpty(rows) or List.IsEmpty(Lost) then rows
            else error "the table no longer has the columns " & Text.Combine(Lost, ", ");


fnNoNewColumns =
    // The model has no place for them.
    (rows, planned) =>
        if Table.ColumnCount(rows) <= planned then rows
        else error "one of the columns " & Text.Combine(Table.ColumnNames(rows), ", ") & " is new. Predict and export again.";


fnFileParts =
    // The files of Folder.Files, each with its path below that folder as its Name.
    (files, folder) =>
        let
            Slashed = (path) => Text.Replace(path, "\", "/"),
            Below = (file) => Text.Middle(Slashed(file[Folder Path] & file[Name]), Text.Length(Text.TrimEnd(Slashed(folder), "/")) + 1)
        in
            Table.FromRows(List.Transform(Table.ToRecords(files), each {Below(_), [Content]}), {"Name", "Data"});


fnCombineParts =
    // The files or sheets whose names have a label between two texts, by column name. They are no queries of their own.
    (parts, before, after, labelColumn, numbered, readPart) =>
        let
            Label = (name) => Text.Middle(name, Text.Length(before), List.Max({0, Text.Length(name) - Text.Length(before & after)})),
            IsNumbering = (label) => Text.Remove(label, Text.ToList("0123456789-_. ")) = ""
                and Text.Length(fnDigits(Text.Start(label, 1) & Text.End(label, 1))) = 2,
            IsLabel = (label) => label <> "" and not Text.Contains(label, "/") and not Text.Contains(".~", Text.Start(label, 1)),
            Fits = (name) => Text.StartsWith(name, before) and Text.EndsWith(name, after)
                and (if numbered then IsNumbering(Label(name)) else IsLabel(Label(name))),
            Spelled = (label) => if numbered then Text.Combine(Text.SplitAny(label, "_. "), "-") else label,
            Part = (part) => if labelColumn = "" then readPart(part[Data])
                else Table.AddColumn(readPart(part[Data]), labelColumn, each Spelled(Label(part[Name]))),
            Found = Table.ToRecords(Table.Sort(Table.SelectRows(parts, each Fits([Name])), {"Name"}))
        in
            if List.IsEmpty(Found) then error "no file or sheet is called " & before & "*" & after
            else Table.Combine(List.Transform(Found, Part));


fnCells =
    (row, names) => List.Transform(names, each if _ = "" then null else Record.Field(row, _));


fnSubtitles =
    // Of several headings in a row, the last goes to the last level.
    (rows, holders, levels, dropped) =>
        let
            Others = List.RemoveItems(Table.ColumnNames(rows), holders),
            Heading = (row) =>
                if List.NonNullCount(fnCells(row, Others)) = 0 then fnTrimmed(List.First(List.RemoveNulls(fnCells(row, holders))))
                else if List.NonNullCount(fnCells(row, dropped)) > 0 then error "a subtitle stands in a row with other values"
                else null,
            Headings = List.Buffer(List.Transform(Table.ToRecords(rows), Heading)),
            Level = (run) => List.Transform(List.Positions(Headings), (at) =>
                if List.NonNullCount(List.Range(Headings, at, run)) = run and Headings{at + run}? = null then Headings{at} else null),
            Kept = Table.RemoveColumns(rows, dropped),
            Names = fnUniqueNames(List.Combine({Table.ColumnNames(Kept), levels, {"Heading"}})),
            Levels = List.Transform(List.Positions(levels), each Level(List.Count(levels) - _)),
            Filled = Table.FillDown(Table.FromColumns(List.Combine({Table.ToColumns(Kept), Levels, {Headings}}), Names), levels)
        in
            Table.RemoveColumns(Table.SelectRows(Filled, each Record.Field(_, List.Last(Names)) = null), {List.Last(Names)});


fnUnpivotGroups =
    // A group is its labels, then the columns of its values. One without any value makes no row.
    (rows, names, values, groups) =>
        let
            Sources = (group) => List.Skip(group, List.Count(names)),
            Kept = List.Buffer(List.RemoveItems(Table.ColumnNames(rows), List.Combine(List.Transform(groups, Sources)))),
            RowsOf = (row) => List.Transform(
                List.Select(groups, each List.NonNullCount(fnCells(row, Sources(_))) > 0),
                each List.Combine({fnCells(row, Kept), List.FirstN(_, List.Count(names)), fnCells(row, Sources(_))}))
        in
            Table.FromRows(List.Combine(List.Transform(Table.ToRecords(rows), RowsOf)), List.Combine({Kept, names, values}));


fnSplitRows =
    // A row without any item stays.
    (rows, name, item, delimiter, marks) =>
        let
            Kept = List.Buffer(List.RemoveItems(Table.ColumnNames(rows), {name})),
            Items = (cell) => List.RemoveNulls(List.Transform(Text.Split(cell, delimiter), each fnStripped(_, fnWhiteSpace & marks))),
            AtLeastOne = (cell) => if cell = null or List.IsEmpty(Items(cell)) then {null} else Items(cell),
            RowsOf = (row) => List.Transform(AtLeastOne(Record.Field(row, name)), each List.Combine({fnCells(row, Kept), {_}}))
        in
            Table.FromRows(List.Combine(List.Transform(Table.ToRecords(rows), RowsOf)), List.Combine({Kept, {item}}));


fnTranspose =
    (rows) => fnPromote(Table.Transpose(Table.DemoteHeaders(rows)));


fnPivot =
    (rows, name, value) =>
        let
            Labels = List.Buffer(List.Distinct(Table.ToColumns(Table.SelectColumns(rows, {name})){0})),
            Kept = List.RemoveItems(Table.ColumnNames(rows), {name, value}),
            Names = List.Buffer(List.Skip(fnUniqueNames(List.Combine({Kept, Labels})), List.Count(Kept))),
            Named = Table.TransformColumns(rows, {{name, each Names{List.PositionOf(Labels, _)}}}),
            OnlyValue = (cells) =>
                if List.NonNullCount(cells) > 1 then error "two values for one pivot cell" else List.First(List.RemoveNulls(cells))
        in
            if List.Contains(Labels, null) then error name & " is empty in a row, so it names no column"
            else Table.Pivot(Named, Names, name, value, OnlyValue);


fnUnlessMissing =
    (cell, spellings) => if List.Contains(spellings, fnTrimmed(cell)) then null else cell;


fnPresent =
    // Trimmed; null for any usual spelling of a missing number, date or boolean.
    (cell) => if fnTrimmed(cell) = null or List.Contains({MissingSpellings}, Text.Lower(fnTrimmed(cell))) then null else fnTrimmed(cell);


fnWholePart =
    (digits) => let Rest = Text.TrimStart(digits, "0") in if Rest = "" then "0" else Rest;


fnMisfit =
    // Words stay as they are. Any other value might be one that autoprep reads, so it stops the refresh.
    (cell, kind) =>
        if fnDigits(cell) = "" and (Text.Lower(cell) <> Text.Upper(cell) or not Text.Contains(cell, "-")) then cell
        else error cell & " is no " & kind & " as the plan spells them. Mend it or the column in the plan, and export again.";


fnIsGrouped =
    // Digits in groups of three, or as in 12,34,567, with one kind of mark between them.
    (whole) =>
        let
            Marks = List.Distinct(Text.ToList(Text.Remove(whole, Text.ToList("0123456789")))),
            Sizes = List.Transform(Text.Split(whole, Marks{0}), Text.Length),
            Inner = List.Distinct(List.Range(Sizes, 1, List.Count(Sizes) - 2))
        in
            List.IsEmpty(Marks) or (List.Count(Marks) = 1 and Text.Contains(".,'’ ", Marks{0}) and not Text.StartsWith(whole, "0")
                and List.Contains({1, 2, 3}, Sizes{0}) and List.Last(Sizes) = 3
                and (Inner = {} or Inner = {3} or (Inner = {2} and Marks{0} = "," and Sizes{0} < 3)));


fnPlainNumber =
    // 1,234.50 in brackets as -1234.50, with every digit.
    (cell, decimalMark, currency) =>
        let
            Bare = if currency = "" then fnPresent(cell) else Text.Replace(fnPresent(cell), currency, ""),
            Written = Text.Replace(Text.Combine(Text.SplitAny(Bare, "#(00A0)#(2009)#(202F)"), " "), "#(2212)", "-"),
            Core = fnStripped(Written, " +-()%"),
            Signs = Text.Remove(Text.Replace(Written, Core, "0"), {" "}),
            Halves = Text.SplitAny(Core, "eE"),
            Exponent = Text.Middle(Core, Text.Length(Halves{0})),
            Parts = Text.Split(Halves{0}, decimalMark),
            Fraction = if List.Count(Parts) > 1 then Parts{1} else "",
            IsNumber = List.Contains({"0", "-0", "+0", "0-", "(0)", "0%", "-0%", "+0%", "(0%)", "(0)%"}, Signs)
                and fnDigits(Halves{0}) <> "" and fnIsGrouped(Parts{0})
                and (List.Count(Parts) = 1 or (List.Count(Parts) = 2 and Fraction <> "" and fnDigits(Fraction) = Fraction))
                and (Exponent = "" or (fnDigits(Exponent) <> "" and Text.Length(Text.Remove(Exponent, Text.ToList("+-0123456789"))) = 1))
                and not (Signs = "+0" and Text.Length(Core) >= 7 and Text.Remove(Core, Text.ToList("0123456789 '")) = ""),
            Digits = "000" & fnDigits(Parts{0}) & Fraction,
            Places = Text.Length(Fraction) + (if Text.Contains(Signs, "%") then 2 else 0),
            Whole = fnWholePart(Text.Start(Digits, Text.Length(Digits) - Places)),
            Sign = if Text.Remove(Signs, {"0", "+", "%"}) = "" then "" else "-"
        in
            if cell = null or fnDigits(cell) = cell then cell
            else if fnPresent(cell) = null then null
            else if fnTrimmed(Written) = "-" then "0"
            else if Core = null or not IsNumber then fnMisfit(cell, "number")
            else if Text.TrimStart(fnPresent(cell), "-") = fnDigits(Parts{0}) & (if Fraction = "" then "" else "." & Fraction)
                and Parts{0} <> "" then fnPresent(cell)
            else Sign & Whole & (if Places > 0 then "." & Text.End(Digits, Places) else "") & Exponent;


fnPlainInteger =
    // Stops at a fraction, which the column's type would round.
    (cell, decimalMark, currency) =>
        let
            Plain = fnPlainNumber(cell, decimalMark, currency)
        in
            if Plain = null or Text.TrimStart(Plain, "-") = fnDigits(Plain) then Plain else fnMisfit(cell, "whole number");


fnPadded =
    // A workbook holds a code such as 00501 as a number, and its zeros in the cell's format.
    (cell, digits) => if cell <> null and fnDigits(cell) = cell then Text.PadStart(cell, digits, "0") else cell;


fnPlainBoolean =
    (cell) =>
        if fnPresent(cell) = null then null
        else if List.Contains({"true", "false"}, Text.Lower(fnPresent(cell))) then Text.Lower(fnPresent(cell))
        else cell;


fnMoment =
    // Reads by a strptime pattern, or gives null. A year of two digits is one of 1950 to 2049.
    (text, pattern) =>
        let
            Written = Text.Lower(text),
            Marks = Text.Remove(Written, Text.ToList("0123456789")),
            Numbers =
                if pattern = "%Y%m%d" then {Text.Start(Written, 4), Text.Middle(Written, 4, 2), Text.Middle(Written, 6)}
                else List.Select(Text.SplitAny(Written, Marks), each _ <> ""),
            Pieces = Text.Split(pattern, "%"),
            Letters = List.Transform(List.Skip(Pieces, 1), each Text.Start(_, 1)),
            Counted = List.RemoveItems(Letters, {"b", "p"}),
            Months = {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"},
            Named = List.PositionOf(List.Transform(Months, each Text.Contains(Written, _)), true),
            IsAfternoon = Text.EndsWith(Written, "pm"),
            Word = (letter) => if letter = "b" then Months{List.Max({0, Named})} else if letter <> "p" then "" else if IsAfternoon then "pm" else "am",
            Expected = Pieces{0} & Text.Combine(List.Transform(List.Skip(Pieces, 1), each Word(Text.Start(_, 1)) & Text.Lower(Text.Middle(_, 1)))),
            Sizes = (letter) => if letter = "Y" then {4} else if Text.Contains("yMS", letter) or pattern = "%Y%m%d" then {2} else {1, 2},
            Fits = Marks = Expected and List.Count(Numbers) = List.Count(Counted)
                and List.AllTrue(List.Transform(List.Zip({Counted, Numbers}), each List.Contains(Sizes(_{0}), Text.Length(_{1})))),
            Field = (letter, absent) => if List.Contains(Counted, letter) then Number.From(Numbers{List.PositionOf(Counted, letter)}) else absent,
            Year = Field("Y", Field("y", 0) + (if Field("y", 0) < 50 then 2000 else 1900)),
            Hour = Field("H", Number.Mod(Field("I", 0), 12) + (if IsAfternoon then 12 else 0)),
            Moment = #datetime(Year, Field("m", List.Max({1, Named + 1})), Field("d", 1), Hour, Field("M", 0), Field("S", 0))
        in
            if Fits and Field("I", 0) <= 12 then DateTime.ToText(Moment, "yyyy-MM-dd HH:mm:ss", "en-US") else null;


fnPlainMoment =
    // A value in one of the plain shapes stays. Of any other, a part of 2023-04-03 14:05:00.
    (cell, pattern, kind, shapes, start, length) =>
        let
            Written = fnPresent(cell),
            Shape = Text.Combine(List.Transform(Text.ToList(Written), each if Text.Contains("0123456789", _) then "9" else _)),
            Read = fnMoment(Written, pattern)
        in
            if Written = null then null
            else if List.Contains(shapes, Shape) or List.Contains(shapes, Text.TrimEnd(Shape, "9") & "9") then Written
            else if Read = null then fnMisfit(cell, kind)
            else Text.Middle(Read, start, length);


fnPlainDatetime =
    (cell, pattern) => fnPlainMoment(cell, pattern, "date and time", {"9999-99-99", "9999-99-99 99:99:99", "9999-99-99 99:99:99.9"},
        0, if Text.Contains(pattern, "%M") then 19 else 10);


fnPlainDate =
    (cell, pattern) => fnPlainMoment(cell, pattern, "date", {"9999-99-99"}, 0, 10);


fnPlainTime =
    (cell, pattern) => fnPlainMoment(cell, pattern, "time", {"99:99:99", "99:99:99.9"}, 11, 8);


fnStopAtErrors =
    // Power BI would load a cell's error as a blank. Reading the first such row fails the whole query instead.
    (rows) =>
        let
            Broken = Table.FirstN(Table.SelectRowsWithErrors(rows), 1)
        in
            if Table.IsEmpty(Broken) or List.NonNullCount(Record.ToList(Broken{0})) < 0 then rows
            else error "a value doesn't fit its column";


fnJoinKey =
    // Equal for keys that differ only in case, outer white space, or the spelling of a number or date.
    (cell) =>
        let
            Key = fnTrimmed(cell),
            Sign = if Text.StartsWith(Key, "-") then "-" else "",
            Parts = Text.Split(Text.Middle(Key, Text.Length(Sign)), "."),
            IsNumber = List.Count(Parts) <= 2 and List.AllTrue(List.Transform(Parts, each _ <> "" and fnDigits(_) = _)),
            Fraction = if List.Count(Parts) = 2 then Text.TrimEnd("." & Text.TrimEnd(Text.TrimEnd(Parts{1}, "Z"), "0"), ".") else "",
            Size = fnWholePart(Parts{0}) & Fraction,
            Marks = Text.Remove(Text.Replace(Key, "T", " "), Text.ToList("0123456789.Z")),
            Moment = Text.Replace(Text.Start(Key, 19), "T", " ") & Fraction
        in
            if Key = null then null
            else if IsNumber then (if Size = "0" then Size else Sign & Size)
            else if Marks = "-- ::" and Text.Length(Key) >= 19 then (if Text.EndsWith(Moment, " 00:00:00") then Text.Start(Key, 10) else Moment)
            else Text.Replace(Text.Replace(Text.Lower(Key), "ß", "ss"), "ς", "σ");
