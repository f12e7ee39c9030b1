using System.Text;
using ApacheConf.Text;

namespace ApacheConf.Tests;

public class ByteStringTests
{
    private static readonly ByteString NotUtf8 = ByteString.Of([(byte)'c', 0xE9]);

    [Test]
    public void Text_becomes_its_UTF8_bytes_unless_a_file_has_another_encoding()
    {
        ByteString bytes = "cé";

        bytes.ToArray().Should().Equal((byte)'c', 0xC3, 0xA9);
        ByteString.Of("cé", Encoding.Latin1).Should().Be(NotUtf8);
    }

    [Test]
    public void Bytes_that_are_not_UTF8_can_be_read_but_name_no_file_with_that_letter()
    {
        NotUtf8.ToString().Should().Be("cé");
        NotUtf8.DecodeUtf8().Should().Be("c\uFFFD");
    }

    [Test]
    public void Joining_keeps_every_byte()
    {
        ByteString interpolated = $"é{NotUtf8}";
        ByteString[] all = [interpolated, "é" + NotUtf8, ByteString.Concat(["é", NotUtf8])];

        all.Should().AllSatisfy(bytes => bytes.ToArray().Should().Equal(0xC3, 0xA9, (byte)'c', 0xE9));
    }

    [TestCase("Host", "hOST", true)]
    [TestCase("Café", "cAFé", true)]
    [TestCase("é", "É", false)]
    [TestCase("Host", "Hosts", false)]
    public void Only_the_letters_of_ASCII_have_case(string one, string other, bool areSame)
    {
        ByteString.Of(one).Is(other).Should().Be(areSame);
        new HashSet<ByteString>([one], ByteString.AnyCase).Contains(other).Should().Be(areSame);
    }
}
