using System.IO.Compression;
using System.Text;

namespace LifeScript.Tests;

/// <summary>Seeded mutations of sound files. LIFESCRIPT_FUZZ_CASES sets how many.</summary>
public class FileFuzzTests
{
    private static readonly string[] Texts =
    [
        "time,status,count,note\n120.5,F,1,\"a, b\"\n1340,S,20,c\n560,Left,2,\n",
        "Report\r\n\r\nHours;State;group\r\n(h);;\r\n1.234,5;Failed;A\r\n12+;Suspended;B\r\nTotal;;\r\n",
        "Start End Frequency\n* 10 2\n10 20 3\n30 * 9\n",
        "Installed\tRemoved\tLast seen\tentry\n31/01/2024\t3 Mar 2024 10:15 PM\t45400\t\n2023-01-01\t\t20240101\t2023-02-02T01:00+02:00\n",
        "failures,n,right censored,n\n50,2,60,4\n,,70,5\n",
        "\"\",\"time\",\"event\"\n\"1\",72,TRUE\n\"2\",411,FALSE\n",
        "Hours,Failures,At risk,Survivors\n100,3,50,47\n200,5,47,42\n300,2,40,38\n",
        "Serial,Hours,Failure date\nA,100,2024-03-20\nB,200,9999-12-31\nC,300,in service\n\n,600\nMean,200\n",
        "\"a\",\"b\"\n\"x y\",1\n\"\",2\n",
        "17 28 33\n41+ 52\n",
        "12,5\n1 340,25\n",
    ];

    private static readonly string[] Splinters =
        ["\"", ",", ";", "\t", " ", "  ", "\n", "\r", "\0", "+", "-", "*", ".", "'", "<", "#", "(", "0", "1", "99999999999", "1e999", "inf", "NA", "é", "\u00A0", "\uFEFF", "time", "end", "group", "Interval"];

    private static readonly string[] Scripts =
    [
        "load(f)", "load(f)", "read(f)", "load(read(f))", "load(f, event=1)", "load(f, time=1, status=2, event=\"F\", decimal=\",\")", "load(f, start=1, end=2, until=\"2025-01-01\")",
        "load(f, group=2)", "load(f, time=\"all\")", "save(load(f), \"o.csv\"); load(\"o.csv\")", "save(read(f), \"o.tsv\"); read(\"o.tsv\")",
    ];

    [Fact]
    public void Every_failure_is_a_script_error()
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LIFESCRIPT_FUZZ_CASES"), out int asked) ? asked : 1000, accepted = 0;
        (byte[] xlsx, byte[] xls) = (WorkbookTests.Book("xlsx"), WorkbookTests.Book("xls"));
        using var folder = new ScratchFolder();
        var engine = new LifeEngine(new() { Folder = folder.Root });
        engine.Set("f", "d");
        for (int seed = 0; seed < cases; seed++)
        {
            var random = new Random(seed);
            string text = Texts[random.Next(Texts.Length)], script = Scripts[random.Next(Scripts.Length)];
            byte[] bytes = (seed % 16) switch
            {
                0 => Mutated(xlsx, random),
                1 => MutatedInside(xlsx, random),
                2 or 3 => Overwritten(xls, random),
                4 => Mutated(Encoding.Unicode.GetBytes(text), random),
                _ => Mutated(Encoding.UTF8.GetBytes(text), random),
            };
            File.WriteAllBytes(folder.PathOf("d"), bytes);
            Exception failure = Record.Exception(() => engine.Run(script).ToString());
            Assert.True(failure is null or LifeScriptException { Kind: not FaultKind.Internal }, $"Seed {seed}, {script}: {failure}");
            accepted += failure is null ? 1 : 0;
        }

        Assert.InRange(accepted, cases / 20, cases);
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1), length = Math.Min(random.Next(random.Next(8) == 0 ? 200 : 4), bytes.Count - at);
            byte[] inserted = random.Next(5) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => [.. original.Skip(random.Next(original.Length)).Take(random.Next(30))],
                _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
            };
            bytes.RemoveRange(at, length);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }

    /// <summary>An xls file is addressed by sector, so that any shift would end the reading at once.</summary>
    private static byte[] Overwritten(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        for (int edits = random.Next(1, 6); edits > 0; edits--)
        {
            bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next(-1, 3));
        }

        return bytes;
    }

    /// <summary>Mutates one part's XML and packs it again, to get past the archive's own checks.</summary>
    private static byte[] MutatedInside(byte[] original, Random random)
    {
        using var bytes = new MemoryStream();
        using (ZipArchive source = new(new MemoryStream(original)), copy = new(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            ZipArchiveEntry chosen = source.Entries[random.Next(source.Entries.Count)];
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                using var part = new MemoryStream();
                using Stream from = entry.Open(), to = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                from.CopyTo(part);
                to.Write(entry == chosen ? Mutated(part.ToArray(), random) : part.ToArray());
            }
        }

        return bytes.ToArray();
    }
}
