// The functions that queries may call. A model gets those that it uses; each may use the ones above it. Their names
// start with "fn" and a capital. MissingSpellings stands for the list in words/missing.txt.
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


fnUniqueNames =
    // A blank header cell gives Column<position>, and a repeat gets a suffix.
    (header) => List.Accumulate(header, {}, (names, cell) =>
        let
            Words = List.Select(Text.SplitAny(if cell = null then "" else cell, fnWhiteSpace), each _ <> ""),
            Stem = if List.IsEmpty(Words) then "Column" & Text.From(List.Count(names) + 1) else Text.Combine(Words, " "),
            Taken = List.Transform(names, each Text.Lower(_)),
            Suffixed = List.Transform(List.Numbers(2, List.Count(names)), each Stem & "_" & Text.From(_)),
            Free = List.First(List.Select(Suffixed, each not List.Contains(Taken, Text.Lower(_))))
        in
            List.Combine({names, {if List.Contains(Taken, Text.Lower(Stem)) then Free else Stem}}));


fnPromote =
    (rows) => Table.RenameColumns(
        Table.Skip(rows, 1), List.Zip({Table.ColumnNames(rows), fnUniqueNames(Record.ToList(rows{0}))}));


fnRead =
    // Every cell is text, and a blank one is null.
    (path, delimiter) =>
        let
            Rows = Csv.Document(File.Contents(path), [Delimiter = delimiter, Encoding = 65001, QuoteStyle = QuoteStyle.Csv]),
            UnlessBlank = (cell) => if fnTrimmed(cell) = null then null else cell
        in
            fnPromote(Table.TransformColumns(Rows, List.Transform(Table.ColumnNames(Rows), each {_, UnlessBlank})));


fnReadParts =
    // All the files of a folder whose names have a label between two texts, by column name.
    (folder, before, after, labelColumn, delimiter, numbered) =>
        let
            Label = (name) => Text.Middle(name, Text.Length(before), List.Max({0, Text.Length(name) - Text.Length(before & after)})),
            IsNumbering = (label) => Text.Remove(label, Text.ToList("0123456789-_. ")) = ""
                and Text.Length(fnDigits(Text.Start(label, 1) & Text.End(label, 1))) = 2,
            Fits = (name) => Text.StartsWith(name, before) and Text.EndsWith(name, after) and not Text.StartsWith(name, ".")
                and (if numbered then IsNumbering(Label(name)) else Label(name) <> ""),
            Spelled = (label) => if numbered then Text.Combine(Text.SplitAny(label, "_. "), "-") else label,
            Rows = (name) => Table.SelectRows(fnRead(folder & name, delimiter), each List.NonNullCount(Record.ToList(_)) > 0),
            Part = (name) => if labelColumn = "" then Rows(name) else Table.AddColumn(Rows(name), labelColumn, each Spelled(Label(name))),
            Names = Table.ToColumns(Table.SelectColumns(Folder.Contents(folder), {"Name"})){0}
        in
            Table.Combine(List.Transform(List.Sort(List.Select(Names, Fits)), Part));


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
            Labels = List.Distinct(Table.ToColumns(Table.SelectColumns(rows, {name})){0}),
            Kept = List.RemoveItems(Table.ColumnNames(rows), {name, value}),
            Names = List.Skip(fnUniqueNames(List.Combine({Kept, Labels})), List.Count(Kept)),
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


fnPlainNumber =
    // 1,234.50 in brackets as -1234.50, with every digit. Other text stays as it is.
    (cell, decimalMark, currency) =>
        let
            Written = if currency = "" then fnPresent(cell) else Text.Replace(fnPresent(cell), currency, ""),
            Halves = Text.SplitAny(Written, "eE"),
            Exponent = Text.Middle(Written, Text.Length(Halves{0})),
            Signs = Text.Remove(Halves{0}, Text.ToList("0123456789.,'’ #(00A0)#(2009)#(202F)")),
            Parts = List.Transform(Text.Split(Halves{0} & decimalMark, decimalMark), fnDigits),
            Digits = "000" & Parts{0} & Parts{1},
            Places = Text.Length(Parts{1}) + (if Text.Contains(Signs, "%") then 2 else 0),
            Whole = fnWholePart(Text.Start(Digits, Text.Length(Digits) - Places)),
            Sign = if Text.Remove(Signs, {"+", "%"}) = "" then "" else "-"
        in
            if fnPresent(cell) = null then null
            else if fnTrimmed(Written) = "-" then "0"
            else if Digits = "000" or List.Count(Parts) > 3 or Text.Remove(Signs, Text.ToList("+-()%#(2212)")) <> "" then cell
            else Sign & Whole & (if Places > 0 then "." & Text.End(Digits, Places) else "") & Exponent;


fnPlainBoolean =
    (cell) =>
        if fnPresent(cell) = null then null
        else if List.Contains({"true", "false"}, Text.Lower(fnPresent(cell))) then Text.Lower(fnPresent(cell))
        else cell;


fnPlainDatetime =
    // Reads by a strptime pattern. A year of two digits is one of 1950 to 2049.
    (cell, pattern) =>
        let
            Written = Text.Lower(fnPresent(cell)),
            Marks = Text.Remove(Written, Text.ToList("0123456789")),
            Numbers =
                if pattern = "%Y%m%d" then {Text.Start(Written, 4), Text.Middle(Written, 4, 2), Text.Middle(Written, 6)}
                else List.Select(Text.SplitAny(Written, Marks), each _ <> ""),
            Letters = List.Transform(List.Skip(Text.Split(pattern, "%"), 1), each Text.Start(_, 1)),
            Fields = Record.FromList(Numbers, List.RemoveItems(Letters, {"b", "p"})),
            Field = (letter) => Number.From(Record.FieldOrDefault(Fields, letter, "0")),
            Has = (letter) => List.Contains(Letters, letter),
            Months = {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"},
            Year = if Has("y") then Field("y") + (if Field("y") < 50 then 2000 else 1900) else Field("Y"),
            Month = if Has("b") then 1 + List.PositionOf(List.Transform(Months, each Text.Contains(Written, _)), true) else Field("m"),
            Hour = if Has("I") then Number.Mod(Field("I"), 12) + (if Text.EndsWith(Written, "pm") then 12 else 0) else Field("H"),
            Padded = (values, mark) => Text.Combine(List.Transform(values, each Text.PadStart(Text.From(_), 2, "0")), mark)
        in
            if fnPresent(cell) = null then null
            else Padded({Year, Month, Field("d")}, "-") & " " & Padded({Hour, Field("M"), Field("S")}, ":");


fnPlainDate =
    (cell, pattern) => fnSubstring(fnPlainDatetime(cell, pattern), 0, 10);


fnPlainTime =
    (cell, pattern) => fnSubstring(fnPlainDatetime(cell, pattern), -8, null);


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
