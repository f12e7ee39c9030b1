using System.Collections.ObjectModel;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration.Tests;

public class ReloadTests
{
    [Test]
    public void A_reload_sees_included_files_and_new_matches_and_survives_a_bad_file()
    {
        using TempFolder main = new();
        using TempFolder other = new();
        using SemaphoreSlim failed = new(0);
        other.Write("a.conf", "A 1\n");
        IConfigurationRoot settings = new ConfigurationBuilder().SetFileLoadExceptionHandler(_ => failed.Release())
            .AddApacheConfFile(main.Write("app.conf", $"Include {other["a.conf"]}\nIncludeOptional later/*.conf\n"), optional: false, reloadOnChange: true).Build();
        using IDisposable owner = (IDisposable)settings;

        other.Write("a.conf", "A 2\n");
        Assert.That(() => settings["A"], Is.EqualTo("2").After(20_000, 20));
        main.Write("later/b.conf", "B 1\n");
        Assert.That(() => settings["B"], Is.EqualTo("1").After(20_000, 20));
        main.Write("later/b.conf", "<B>\n");
        failed.Wait(20_000).Should().BeTrue();
        settings["B"].Should().Be("1");
        main.Write("later/b.conf", "B 2\n");
        Assert.That(() => settings["B"], Is.EqualTo("2").After(20_000, 20));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Reloading_outlives_a_callback_that_throws_and_a_replaced_folder_and_follows_a_linked_one()
    {
        using TempFolder folder = new();
        folder.Write("d/a.conf", "A 1\n");
        folder.Write("real/b.conf", "B 1\n");
        folder.Link("app/linked", "../real");
        IConfigurationRoot settings = new ConfigurationBuilder()
            .AddApacheConfFile(folder.Write("app/app.conf", "IncludeOptional ../d/*.conf\nInclude linked/b.conf\n"), optional: false, reloadOnChange: true).Build();
        using IDisposable owner = (IDisposable)settings;
        using IDisposable listener = Microsoft.Extensions.Primitives.ChangeToken.OnChange(settings.GetReloadToken, () => throw new FormatException());

        Directory.Delete(folder["d"], recursive: true);
        foreach ((string file, string key, string value) in new[] { ("d/a.conf", "A", "2"), ("d/a.conf", "A", "3"), ("real/b.conf", "B", "2") })
        {
            folder.Write(file, $"{key} {value}\n");
            Assert.That(() => settings[key], Is.EqualTo(value).After(20_000, 20));
        }
    }

    [Test]
    public void Changes_made_while_the_files_are_read_are_not_lost([Values(1, 2, 5)] int changes)
    {
        using TempFolder main = new();
        using TempFolder other = new();
        int made = 0;
        other.Write("0.conf", "A 0\n");
        Tripwire onEachDirective = new(() =>
        {
            // The file that is being read hands over to one that no read has seen.
            if (made < changes)
            {
                other.Write($"{made + 1}.conf", $"A {made + 1}\n");
                other.Write($"{made++}.conf", $"Include {other[$"{made}.conf"]}\n");
            }
        });

        IConfigurationRoot settings = new ConfigurationBuilder()
            .AddApacheConfFile(main.Write("app.conf", $"Include {other["0.conf"]}\n"), optional: false, reloadOnChange: true, options => options.KeyedDirectives = onEachDirective).Build();
        using IDisposable owner = (IDisposable)settings;

        Assert.That(() => settings["A"], Is.EqualTo($"{changes}").After(20_000, 20));
    }

    // An empty list that acts whenever it is searched.
    private sealed class Tripwire(Action act) : Collection<string>, IEnumerable<string>
    {
        IEnumerator<string> IEnumerable<string>.GetEnumerator()
        {
            act();
            return GetEnumerator();
        }
    }
}
