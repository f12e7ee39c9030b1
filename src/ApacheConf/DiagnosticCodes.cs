namespace ApacheConf;

/// <summary>The values of <see cref="Diagnostic.Code"/>. A lint finding is best told by its <see cref="Diagnostic.Rule"/>.</summary>
public static class DiagnosticCodes
{
    /// <summary>A closing tag does not match the open section.</summary>
    public const string MismatchedClosingTag = "AC1001";

    /// <summary>A closing tag closes no section of its file.</summary>
    public const string StrayClosingTag = "AC1002";

    /// <summary>A section is never closed.</summary>
    public const string UnclosedSection = "AC1003";

    /// <summary>A header or a closing tag is malformed.</summary>
    public const string MalformedTag = "AC1004";

    /// <summary>A true condition, or a <c>&lt;Perl&gt;</c> or Lua body, runs to the end of its file.</summary>
    public const string OpenAtEndOfFile = "AC1005";

    /// <summary>A curly quote, a dash, a no-break space or an invisible character looks pasted.</summary>
    public const string PastedCharacter = "AC1006";

    /// <summary>httpd cannot read the saved form: a byte-order mark, UTF-16, or CR alone.</summary>
    public const string UnreadableEncoding = "AC1007";

    /// <summary>The file is binary.</summary>
    public const string BinaryFile = "AC1008";

    /// <summary>The line starts with an empty word, so httpd ignores it.</summary>
    public const string EmptyName = "AC1009";

    /// <summary>The file is a Jinja, ERB or Go template.</summary>
    public const string Template = "AC1010";

    /// <summary>A file or folder does not exist.</summary>
    public const string MissingFile = "AC2001";

    /// <summary>A file or folder cannot be read.</summary>
    public const string UnreadableFile = "AC2002";

    /// <summary>A pattern matches nothing.</summary>
    public const string NoMatchingFile = "AC2003";

    /// <summary>Includes or linked folders form a cycle.</summary>
    public const string IncludeCycle = "AC2004";

    /// <summary>The path is a device, pipe or socket.</summary>
    public const string NotAFile = "AC2005";

    /// <summary>An optional include found nothing, and ServerRoot is not on this machine.</summary>
    public const string MissingServerRoot = "AC2006";

    /// <summary>A file that a false branch includes has a fault.</summary>
    public const string FaultInInactiveFile = "AC2007";

    /// <summary>An optional include matches a symbolic link that leads nowhere.</summary>
    public const string BrokenLink = "AC2008";

    /// <summary>An include names something that a copy of the server lacks, so its lines are not known.</summary>
    public const string IncludeOutsideCopy = "AC2009";

    /// <summary>An <c>&lt;IfFile&gt;</c> tests a path outside a copy, and the file is taken to exist.</summary>
    public const string FileTestOutsideCopy = "AC2010";

    /// <summary>A variable is not defined.</summary>
    public const string UndefinedVariable = "AC3001";

    /// <summary>A directive that acts while reading, such as <c>Define</c>, has wrong arguments.</summary>
    public const string BadReadTimeDirective = "AC3002";

    /// <summary>An <c>Error</c> directive is active.</summary>
    public const string ErrorDirective = "AC3003";

    /// <summary>A line of <c>envvars</c> cannot be understood without running it.</summary>
    public const string UnreadableEnvVarsLine = "AC3004";

    /// <summary>A condition cannot be decided.</summary>
    public const string BadCondition = "AC3005";

    /// <summary><c>=cut</c> has no <c>=pod</c>.</summary>
    public const string CutWithoutPod = "AC3006";

    /// <summary><c>=pod</c> or <c>__END__</c> comes before mod_perl is loaded.</summary>
    public const string PerlNotLoaded = "AC3007";

    /// <summary>An .htaccess file has <c>Include</c>, <c>Define</c> or the like.</summary>
    public const string ReadTimeDirectiveInHtaccess = "AC3008";

    /// <summary>A line of an .htaccess file is too long for httpd.</summary>
    public const string HtaccessLineTooLong = "AC3009";

    /// <summary>No file loads a module, and a false <c>&lt;IfModule&gt;</c> hides every line or every virtual host.</summary>
    public const string HiddenByModule = "AC3010";

    /// <summary>A macro is not defined.</summary>
    public const string UndefinedMacro = "AC3101";

    /// <summary>A macro is given the wrong number of arguments.</summary>
    public const string WrongMacroArgumentCount = "AC3102";

    /// <summary>A macro uses itself.</summary>
    public const string RecursiveMacro = "AC3103";

    /// <summary>A macro's line passes mod_macro's fixed length.</summary>
    public const string MacroLineTooLong = "AC3104";

    /// <summary><c>Use</c> is not expanded, because mod_macro is not loaded.</summary>
    public const string MacroNotLoaded = "AC3105";

    /// <summary>A macro's argument is empty.</summary>
    public const string EmptyMacroArgument = "AC3106";

    /// <summary>A macro's sections do not balance.</summary>
    public const string UnbalancedMacro = "AC3107";

    /// <summary>A macro is defined again.</summary>
    public const string RedefinedMacro = "AC3108";

    /// <summary>httpd drops a last line that follows a <c>Use</c> and has no line end.</summary>
    public const string LineDroppedAfterUse = "AC3109";

    /// <summary>The load stopped at a limit.</summary>
    public const string StoppedAtLimit = "AC4001";

    /// <summary>Further diagnostics are left out.</summary>
    public const string TooManyDiagnostics = "AC4002";

    /// <summary>A macro made the line.</summary>
    public const string MadeByMacro = "AC5001";

    /// <summary>The place cannot take this edit.</summary>
    public const string EditNotPossible = "AC5002";

    /// <summary>A file changed on disk since the load, or since the save that is to be undone; or a new one exists already.</summary>
    public const string ChangedOnDisk = "AC5003";

    /// <summary>A file cannot be written.</summary>
    public const string UnwritableFile = "AC5004";

    /// <summary>A saved file could not be put back.</summary>
    public const string RollbackFailed = "AC5005";

    /// <summary>An undo file cannot be read, is damaged, or has a later version.</summary>
    public const string BadUndoFile = "AC5006";

    /// <summary><c>Set</c> could mean several lines.</summary>
    public const string AmbiguousSet = "AC5011";

    /// <summary>A file or link cannot be added: it exists, or its folder does not.</summary>
    public const string FileNotAddable = "AC5012";

    /// <summary>No <c>Include</c> reads a new file or link.</summary>
    public const string FileNotIncluded = "AC5013";

    /// <summary>A file cannot be removed: it does not exist, or is a folder.</summary>
    public const string FileNotRemovable = "AC5014";

    /// <summary>A block's marker is missing, doubled or misplaced.</summary>
    public const string BadBlock = "AC5015";

    /// <summary>An edit gives a <c>RewriteCond</c>, or a rule's <c>[C]</c> or <c>[S]</c>, to another rule.</summary>
    public const string RewriteRulesRegrouped = "AC5016";

    /// <summary>An edit was given several words as one argument.</summary>
    public const string WordsQuotedAsOne = "AC5017";

    /// <summary>After an edit, an earlier line takes the requests of a later one.</summary>
    public const string HiddenByEarlierLine = "AC5018";

    /// <summary>A copy or a move has changed the bytes of a line, since the other file has another encoding.</summary>
    public const string Reencoded = "AC5019";

    /// <summary>An answer is for the text as it was loaded, although it has been edited since.</summary>
    public const string AnswersForOldText = "AC5020";

    /// <summary>TLS cannot be turned on for this host.</summary>
    public const string TlsNotPossible = "AC5021";

    /// <summary>TLS was turned on, and something is left to do.</summary>
    public const string TlsIncomplete = "AC5022";

    /// <summary>A directive is unknown.</summary>
    public const string UnknownDirective = "AC6001";

    /// <summary>A directive's module is not loaded.</summary>
    public const string ModuleNotLoaded = "AC6002";

    /// <summary>A directive was removed from httpd.</summary>
    public const string RemovedDirective = "AC6003";

    /// <summary>A directive has the wrong number of arguments, or a flag is not On or Off.</summary>
    public const string WrongArgumentCount = "AC6004";

    /// <summary>A directive is not allowed in this place.</summary>
    public const string WrongPlace = "AC6005";

    /// <summary>A directive is not allowed in this .htaccess file.</summary>
    public const string NotOverridable = "AC6006";

    /// <summary>A value is not valid.</summary>
    public const string BadValue = "AC6007";

    /// <summary>PCRE cannot compile a regular expression.</summary>
    public const string BadRegex = "AC6008";

    /// <summary>A file or folder is missing.</summary>
    public const string MissingOnDisk = "AC6009";

    /// <summary><c>LoadModule</c> gives a known module's file a wrong identifier.</summary>
    public const string WrongModuleIdentifier = "AC6010";

    /// <summary>A module is loaded before one that it needs.</summary>
    public const string ModuleLoadedTooEarly = "AC6011";

    /// <summary>There are two MPMs, or a module cannot run under this one.</summary>
    public const string MpmConflict = "AC6012";

    /// <summary>A directive, flag or parameter is newer than <see cref="LoadOptions.ServerVersion"/>.</summary>
    public const string NewerThanServer = "AC6013";

    /// <summary>A <c># remark</c> follows arguments, and httpd takes it as arguments.</summary>
    public const string TrailingComment = "AC6101";

    /// <summary>Earlier virtual hosts always hide this one.</summary>
    public const string HiddenHost = "AC6102";

    /// <summary>An included file looks like a backup.</summary>
    public const string BackupIncluded = "AC6103";

    /// <summary>httpd ignores this malformed address of a virtual host.</summary>
    public const string IgnoredAddress = "AC6104";

    /// <summary>The configuration looks like one for httpd 2.2.</summary>
    public const string LooksLike22 = "AC6105";

    /// <summary><c>httpd -t</c> accepts the configuration, but the server does not start with it.</summary>
    public const string FailsAtStart = "AC6106";

    /// <summary>A line passes requests to a back end that none of them can reach.</summary>
    public const string FailsEveryRequest = "AC6107";

    /// <summary>A virtual host on port 443 has a certificate and no <c>SSLEngine</c>.</summary>
    public const string CertificateWithoutEngine = "AC6108";

    /// <summary><c>lint</c> could not see all of the configuration.</summary>
    public const string NotLinted = "AC6200";

    /// <summary>The comment <c># apacheconf: ignore</c> names no rule, or one that does not exist.</summary>
    public const string UnknownLintRule = "AC6219";

    /// <summary><c>lint</c> could read or try too little.</summary>
    public const string TooLittleLinted = "AC6220";

    /// <summary>A custom directive's handler, or a typed reader, refuses the line.</summary>
    public const string HandlerError = "AC7001";

    /// <summary>A custom directive's handler, or a typed reader, warns about the line.</summary>
    public const string HandlerWarning = "AC7002";

    /// <summary>Supplied lines keep supplying more.</summary>
    public const string SuppliedTooDeep = "AC7003";

    /// <summary>A header in a translation table is malformed.</summary>
    public const string BadTranslationHeader = "AC7101";

    /// <summary>Text stands before a translation table's first record.</summary>
    public const string TextOutsideTranslationRecord = "AC7102";

    /// <summary>A line or a row cannot be read.</summary>
    public const string BadTestLine = "AC7201";

    /// <summary>The file has no tests.</summary>
    public const string NoTests = "AC7202";

    /// <summary>A table has a title, a column or a sheet that is not read.</summary>
    public const string UnreadTablePart = "AC7203";

    /// <summary>A row is a heading or a regular expression, and is skipped.</summary>
    public const string SkippedRow = "AC7204";

    /// <summary>The search for .htaccess files passed a limit, so some were not compared.</summary>
    public const string HtaccessSearchCutShort = "AC8201";

    /// <summary>Both sides read the same file, though one has a copy of its own.</summary>
    public const string SameFileOnBothSides = "AC8202";

    /// <summary>Lines of a log or a list are no requests, and were left out.</summary>
    public const string RequestLinesLeftOut = "AC8203";

    /// <summary>A log or a list cannot be read to its end.</summary>
    public const string UnreadableRequests = "AC8204";

    /// <summary>A log or a list has no requests.</summary>
    public const string NoRequests = "AC8205";

    /// <summary>No request was tried, since a side has errors, lacks its included files or is for httpd 2.2.</summary>
    public const string NoRequestTried = "AC8206";

    /// <summary>The file is in no format that <c>--requests</c> reads.</summary>
    public const string UnknownRequestFormat = "AC8207";

    /// <summary>Only one side includes a file that the copies lack.</summary>
    public const string IncludeOnOneSide = "AC8208";

    /// <summary>A line of the options file is unknown or malformed.</summary>
    public const string BadOption = "AC8301";

    /// <summary>A line of the options file reaches outside its repository, or sets what only a flag may.</summary>
    public const string UntrustedOption = "AC8302";

    /// <summary>An upgrade has made an edit, or httpd 2.4 has a change, that a person should look at.</summary>
    public const string UpgradeToReview = "AC8401";

    /// <summary>An upgrade could not look at files that bear on its edits.</summary>
    public const string NotSeenByUpgrade = "AC8402";

    /// <summary>A directive or block is not among the valid ones.</summary>
    public const string InvalidSetting = "AC9001";

    /// <summary>A directive is repeated, and duplicates are errors.</summary>
    public const string RepeatedSetting = "AC9002";

    /// <summary>A <c>$Name</c> names no earlier directive.</summary>
    public const string UnknownSettingReference = "AC9003";

    /// <summary>Two lines give the same key.</summary>
    public const string DuplicateSettingKey = "AC9004";

    /// <summary>A file that is not on disk has a relative include.</summary>
    public const string RelativeIncludeWithoutFile = "AC9005";

    /// <summary>A name holds <c>=</c> or ends in <c>:</c>, as in <c>Port=80</c>.</summary>
    public const string BadSettingName = "AC9006";
}
