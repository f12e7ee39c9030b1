namespace ApacheConf.Directives.Values;

/// <summary>A <c>${NAME}</c> that the load could not expand, and the real server perhaps can.</summary>
internal static class UnknownVariables
{
    public static bool AreIn(string text)
    {
        int start = text.IndexOf("${", StringComparison.Ordinal);
        while (start >= 0)
        {
            int end = text.IndexOf('}', start);
            if (end < 0)
            {
                return false;
            }

            // A name with a colon is one of mod_rewrite's map look-ups.
            if (!text.AsSpan(start, end - start).Contains(':'))
            {
                return true;
            }

            start = text.IndexOf("${", end, StringComparison.Ordinal);
        }

        return false;
    }
}
