@echo off
rem Runs aptscope on Windows. APTSCOPE_JAVA_OPTS adds to the flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xms36m -Xmn8m -Xmx64m %APTSCOPE_JAVA_OPTS% -jar "%~dp0..\aptscope.jar" %*
exit /b %ERRORLEVEL%
