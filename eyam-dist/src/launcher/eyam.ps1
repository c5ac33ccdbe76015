# Runs Eyam from its package. PowerShell prefers this to eyam.cmd, to which it would hand > and ^ unquoted, for cmd to act on.

function Stop-Eyam($reason) {
    [Console]::Error.WriteLine("eyam: $reason")
    exit 1
}

# One word of a command line, by the rules of Microsoft's C runtime. The quotes also keep Java from expanding a *.
function Format-Word($word) {
    '"' + ($word -replace '(\\*)"', '$1$1\"' -replace '(\\+)\z', '$1$1') + '"'
}

if ($env:JAVA_HOME) {
    $java = Get-Command -CommandType Application -ErrorAction Ignore ([IO.Path]::Combine($env:JAVA_HOME.Trim('"'), 'bin', 'java'))
    if (-not $java) { Stop-Eyam 'JAVA_HOME has no bin\java.exe; point it at Java 17 or later, or unset it' }
} else {
    $java = Get-Command -CommandType Application -ErrorAction Ignore java
    if (-not $java) { Stop-Eyam 'Java is missing; install version 17 or later, or set JAVA_HOME' }
}

$words = @('@' + [IO.Path]::Combine($PSScriptRoot, 'jvm.options'))
# Java refuses two garbage collectors, so the user's own choice replaces this one.
if ("$env:EYAM_JAVA_OPTS $env:JAVA_TOOL_OPTIONS $env:JDK_JAVA_OPTIONS $env:_JAVA_OPTIONS" -notmatch '-XX:\+Use\w*GC') {
    $words += '-XX:+UseSerialGC'
}
$words += '-Djdk.console=java.base', '-Deyam.terminal.ask=true'
$words += -split "$env:EYAM_JAVA_OPTS"
$words += '-jar', [IO.Path]::Combine($PSScriptRoot, '..', 'eyam.jar')
foreach ($word in $args) {
    # To a script, 1,2,3 is a list and 007 a number, whose cast gives it as it was typed.
    $words += @(foreach ($item in @($word)) { [string]$item }) -join ','
}

# Releases of PowerShell differ in how they pass quotes on, but none touches what follows --%.
$PSNativeCommandArgumentPassing = 'Legacy'
$encoding = [Console]::OutputEncoding
try {
    $env:EYAM_WORDS = @($words | ForEach-Object { Format-Word $_ }) -join ' '
    [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
    & @($java)[0].Path --% %EYAM_WORDS%
} finally {
    [Console]::OutputEncoding = $encoding
    $env:EYAM_WORDS = $null
}
exit $LASTEXITCODE
