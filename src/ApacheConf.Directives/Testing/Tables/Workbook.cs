using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace ApacheConf.Directives.Testing;

/// <summary>One sheet of a workbook.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="IsHidden">Whether Excel does not show it.</param>
/// <param name="Csv">Its cells, parted by commas. Each row is one line, so a line's number is the row's.</param>
internal sealed record Sheet(string Name, bool IsHidden, string Csv);

/// <summary>Turns the sheets of an .xlsx file into text that <see cref="TableReader"/> reads.</summary>
internal static partial class Workbook
{
    private const string NoValue = "#NOVALUE!";

    // One formatted cell far from the rest makes a sheet of very many empty ones, which are cheap.
    private const int CellsForEachByte = 4;

    public static bool IsZip(ReadOnlySpan<byte> content) => content.StartsWith("PK\x03\x04"u8);

    /// <summary>The sheets that have something in them.</summary>
    /// <param name="content">The file.</param>
    /// <param name="maxBytes">Bounds both its unpacked size and its number of cells.</param>
    /// <exception cref="InvalidDataException">It is no workbook, or is damaged or too large.</exception>
    public static List<Sheet> Read(ReadOnlyMemory<byte> content, long maxBytes)
    {
        // ExcelDataReader asks for Windows-1252 whatever the file is.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using MemoryStream stream = WithErrorsAsText(content, maxBytes);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            List<Sheet> sheets = [];
            do
            {
                RequireAtMost((long)reader.RowCount * reader.FieldCount / CellsForEachByte, maxBytes);
                sheets.Add(new Sheet(reader.Name, reader.VisibleState != "visible", CsvOf(reader)));
            }
            while (reader.NextResult());

            return sheets.FindAll(sheet => !string.IsNullOrWhiteSpace(sheet.Csv));
        }
        catch (Exception damage) when (damage is not (InvalidDataException or OutOfMemoryException))
        {
            // The reader lets through whatever a damaged file causes.
            throw new InvalidDataException("its content is damaged", damage);
        }
    }

    private static void RequireAtMost(long size, long maxBytes)
    {
        if (size > maxBytes)
        {
            throw new InvalidDataException($"unpacked, it is larger than the limit {nameof(LoadLimits.MaxFileBytes)}");
        }
    }

    // The reader gives an empty cell for #N/A, and for a formula that was saved with no result. A row would then
    // lose its target, and still pass. So those cells are made text first.
    private static MemoryStream WithErrorsAsText(ReadOnlyMemory<byte> content, long maxBytes)
    {
        using ZipArchive original = new(new MemoryStream(content.ToArray()));
        RequireAtMost(original.Entries.Sum(entry => entry.Length), maxBytes);
        if (!original.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InvalidDataException("it is another kind of zip file, such as .ods");
        }

        MemoryStream result = new();
        using (ZipArchive copy = new(result, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in original.Entries)
            {
                using StreamReader from = new(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                using Stream to = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                string xml = ErrorCell().Replace(from.ReadToEnd(), "$1 t=\"str\"");
                xml = FormulaWithNoResult().Replace(xml, $"$1 t=\"str\"><v>{NoValue}</v></c>");
                to.Write(Encoding.Latin1.GetBytes(xml));
            }
        }

        result.Position = 0;
        return result;
    }

    private static string CsvOf(IExcelDataReader reader)
    {
        ILookup<int, CellRange> mergedFrom = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Dictionary<int, (string Text, int LastRow)> carried = [];
        StringBuilder csv = new();
        for (int row = 0; reader.Read(); row++)
        {
            Dictionary<int, string> cells = [];
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader[column] is { } value)
                {
                    cells[column] = TextOf(value);
                }
            }

            // One target is often merged down over the rows that share it.
            foreach (CellRange range in mergedFrom[row].Where(range => cells.ContainsKey(range.FromColumn)))
            {
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            foreach ((int column, (string text, int lastRow)) in carried)
            {
                cells[column] = row <= lastRow ? text : cells.GetValueOrDefault(column, "");
            }

            int width = cells.Where(cell => cell.Value != "").Select(cell => cell.Key + 1).DefaultIfEmpty().Max();
            csv.AppendJoin(',', Enumerable.Range(0, width).Select(cells.GetValueOrDefault)).Append('\n');
        }

        return csv.ToString();
    }

    private static string TextOf(object value)
    {
        string text = (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").ReplaceLineEndings(" ").Trim();
        return text.AsSpan().ContainsAny(",\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    [GeneratedRegex("""(<(?:\w+:)?c\b[^<>]*?) t="e"(?=[ >])""")]
    private static partial Regex ErrorCell();

    // A formula whose result is empty text has t="str", and is left alone.
    [GeneratedRegex("""(<c r="\w+"(?: s="\d+")?)(?: t="n")?><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>""")]
    private static partial Regex FormulaWithNoResult();
}
