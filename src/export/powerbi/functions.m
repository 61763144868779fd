// The functions that queries may call. A model gets those that it uses; each may use the ones above it. Their names
// start with "fn" and a capital. MissingSpellings stands for the list in words/missing.txt.
section Functions;


fnWhiteSpace =
    " #(tab)#(lf)#(000B)#(000C)#(cr)#(00A0)#(3000)";


fnUnlessEmpty =
    (text) => if text = "" then null else text;


fnTrimmed =
    (cell) =>
        let
            Letters = Text.Remove(cell, Text.ToList(fnWhiteSpace)),
            Before = Text.PositionOf(cell, Text.Start(Letters, 1)),
            After = Text.PositionOf(Text.Reverse(cell), Text.End(Letters, 1))
        in
            if cell = null or Letters = "" then null else Text.Middle(cell, Before, Text.Length(cell) - Before - After);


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
