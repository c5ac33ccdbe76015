@echo off
rem Runs Eyam from its package. No line is in brackets, which a bracket in a path or an argument would close.
setlocal DisableDelayedExpansion

if defined JAVA_HOME goto fromHome
set "EYAM_JAVA=java.exe"
where /q java.exe && goto run
>&2 echo eyam: Java is missing; install version 17 or later, or set JAVA_HOME
exit /b 1

:fromHome
set "EYAM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%EYAM_JAVA%" goto run
>&2 echo eyam: JAVA_HOME has no bin\java.exe; point it at Java 17 or later, or unset it
exit /b 1

:run
rem Java refuses two garbage collectors, so the user's own choice replaces this one.
set "EYAM_GC=-XX:+UseSerialGC"
set | findstr /r /i /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use.*GC" >nul && set "EYAM_GC="

rem A script cannot tell a console from a pipe, so Java is asked to.
"%EYAM_JAVA%" "@%~dp0jvm.options" %EYAM_GC% -Djdk.console=java.base -Deyam.terminal.ask=true %EYAM_JAVA_OPTS% -jar "%~dp0..\eyam.jar" %*
exit /b %ERRORLEVEL%
