@echo off
rem Installs what is missing, then starts Pressframe. "run test" runs the tests instead.
setlocal
set "PYTHON=py -3"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1 && goto start
set "PYTHON=python"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1 && goto start
echo Pressframe needs Python 3.11 or newer, and none was found on the PATH. 1>&2
exit /b 1
:start
%PYTHON% "%~dp0installer\bootstrap.py" %*
exit /b %errorlevel%
