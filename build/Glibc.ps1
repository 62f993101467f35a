# A library asks for the newest version of each symbol that it was linked against. Linked against empty stubs of the
# versions that an old glibc had, it runs there and on every later one. The compiler's own glibc lists those versions.

$OldestGlibc = [version] '2.28'
$GlibcFiles = 'libc.so.6', 'libm.so.6', 'libpthread.so.0', 'libdl.so.2', 'librt.so.1'

# From glibc 2.32 to 2.34 these moved into libc, and gained a version on moving.
$FormerHomes = @{ 'libdl.so.2' = '^dl'; 'libpthread.so.0' = '^(pthread|sem)_'; 'librt.so.1' = '^(shm|timer|mq|aio)_' }

# For each symbol that the oldest glibc had: its newest version by then, its kind and its file.
function Get-OldSymbols {
    $symbols, $moved = [Collections.Hashtable]::new(), [Collections.Generic.List[string]]::new()
    $linkable = [Collections.Generic.HashSet[string]]::new()
    $pattern = '(?m) (I?FUNC|OBJECT) +\w+ +\w+ +\d+ (\w+)@(?<default>@)?GLIBC_([\d.]+)$'
    foreach ($file in $GlibcFiles) {
        $table = (readelf --dyn-syms --wide (Invoke-Compiler "-print-file-name=$file")) -join "`n"
        foreach ($row in [regex]::Matches($table, $pattern)) {
            $name, $since = $row.Groups[2].Value, [version] $row.Groups[3].Value
            if ($row.Groups['default'].Success) { $linkable.Add($name) | Out-Null }
            if ($since -gt $OldestGlibc) {
                if ($file -eq 'libc.so.6' -and $since.Minor -in 32..34) { $moved.Add($name) }
            }
            elseif (-not $symbols.ContainsKey($name) -or $since -gt $symbols[$name].Since) {
                $kind = $row.Groups[1].Value -eq 'OBJECT' ? 'object' : 'function'
                $symbols[$name] = @{ Name = $name; Since = $since; Kind = $kind; File = $file }
            }
        }
    }
    # An old libc has a pthread_mutex_lock too, but it does nothing until libpthread is loaded.
    foreach ($name in @($moved) + 'pthread_mutex_lock' + 'pthread_mutex_unlock') {
        $file = foreach ($each in $FormerHomes.Keys) { if ($name -cmatch $FormerHomes[$each]) { $each } }
        if ($file -and $symbols.ContainsKey($name)) { $symbols[$name].File = $file } else { $symbols.Remove($name) }
    }
    # The others, such as pthread_atfork, serve only programs of long ago. New ones take them from libc's static part.
    $symbols.Values | Where-Object { $linkable.Contains($_.Name) }
}

function New-GlibcStubs([string] $Folder) {
    $symbols = Get-OldSymbols
    foreach ($file in $GlibcFiles) {
        $versions = @{}
        $code = foreach ($symbol in $symbols) {
            if ($symbol.File -ne $file) { continue }
            $versions["$($symbol.Since)"] += "$($symbol.Name);"
            '.globl {0}; .type {0}, %{1}; {0}: .long 0' -f $symbol.Name, $symbol.Kind
        }
        [IO.File]::WriteAllLines("$Folder/stub.s", [string[]] $code)
        Set-Content "$Folder/stub.map" $versions.Keys.ForEach{ "GLIBC_$_ { $($versions[$_]) };" }
        Invoke-Compiler -shared -nostdlib "$Folder/stub.s" "-Wl,-soname,$file" "-Wl,--version-script=$Folder/stub.map" `
            -o "$Folder/$file"
        Set-Content "$Folder/$($file -replace '\.\d+$')" "INPUT(AS_NEEDED(-l:$file))"
    }
    # Like the real libc.so, this also brings in the static part of libc and the dynamic linker.
    $dynamicLinker = [regex]::Match("$(readelf --dynamic (Invoke-Compiler '-print-file-name=libc.so.6'))", 'ld-linux[\w.-]+')
    $others = @($GlibcFiles | Select-Object -Skip 1) + $dynamicLinker.Value
    Set-Content "$Folder/libc.so" "GROUP(-l:libc.so.6 -l:libc_nonshared.a AS_NEEDED($($others.ForEach{ "-l:$_" })))"
}

# The folder to give the linker with -L. With -z defs, a function that the oldest glibc lacks then fails the link.
function Get-GlibcStubs {
    $folder = "$PlatformFolder/obj/glibc"
    $fingerprint = Get-Fingerprint 'build/Glibc.ps1'
    Remove-IfStale $folder $fingerprint
    if (-not (Test-Path (Get-StampPath $folder))) {
        New-GlibcStubs (New-EmptyFolder $folder) | Out-Host
        Set-Content (Get-StampPath $folder) $fingerprint -NoNewline
    }
    $folder
}
