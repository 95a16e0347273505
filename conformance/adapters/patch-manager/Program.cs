using System;
using System.Globalization;
using System.IO;
using System.Text;
using System.Threading;

namespace Lockstep.PatchManagerAdapter
{
    /// <summary>The process: arguments, standard streams and the request loop.</summary>
    static class Program
    {
        const int UsageError = 2;

        // The interpreter recurses on the host's stack, whose default size varies by platform.
        const int StackBytes = 16 << 20;

        static int Main(string[] folders)
        {
            if (folders.Length == 0)
            {
                Console.Error.WriteLine("usage: mono adapter.exe ASSEMBLY-FOLDER...");
                return UsageError;
            }

            // The interpreter reads and prints reals in the current culture.
            CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

            // The interpreter and its parser both write to the console.
            TextWriter errors = Console.Error;
            Console.SetOut(TextWriter.Null);
            Console.SetError(TextWriter.Null);

            Installation installation;
            try
            {
                installation = new Installation(folders);
            }
            catch (Exception error)
            {
                errors.WriteLine("cannot load Patch Manager: " + error.GetBaseException().Message);
                return UsageError;
            }

            var server = new Thread(() => Serve(installation), StackBytes);
            server.Start();
            server.Join();
            return 0;
        }

        static void Serve(Installation installation)
        {
            // This encoding turns a lone surrogate into U+FFFD, so that strict readers accept every answer.
            var utf8 = new UTF8Encoding(false);
            using (var requests = new StreamReader(Console.OpenStandardInput(), utf8))
            using (var answers = new StreamWriter(Console.OpenStandardOutput(), utf8))
            {
                for (string line = requests.ReadLine(); line != null; line = requests.ReadLine())
                {
                    answers.Write(Protocol.Respond(installation, line) + "\n");
                    answers.Flush();
                }
            }
        }
    }
}
