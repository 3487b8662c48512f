/* Puts each pattern among the arguments through QRegularExpression, on the file "text". */
#include <QFile>
#include <QRegularExpression>
#include <QTextStream>

static void show(QTextStream &out, const QRegularExpressionMatch &match)
{
    out << match.hasMatch() << match.hasPartialMatch();
    for (int group = 0; group <= match.lastCapturedIndex(); group++)
        out << ' ' << match.capturedStart(group) << ':' << match.captured(group);
    out << '\n';
}

int main(int count, char **arguments)
{
    QFile file("text");
    if (!file.open(QFile::ReadOnly))
        return 1;
    const QString text = QString::fromUtf8(file.readAll());
    QTextStream out(stdout);

    for (int index = 1; index < count; index++) {
        const QRegularExpression regex(QString::fromUtf8(arguments[index]),
                                       QRegularExpression::MultilineOption |
                                           QRegularExpression::UseUnicodePropertiesOption);
        if (!regex.isValid())
            return 1;
        out << regex.namedCaptureGroups().join(',') << '\n';
        for (const QRegularExpressionMatch &match : regex.globalMatch(text))
            show(out, match);
        out << QString(text).replace(regex, "<\\1>").size() << ' ' << text.split(regex).size()
            << '\n';
        for (qsizetype start = 0; start < text.size(); start += 997) {
            show(out, regex.match(text.mid(start, 30), 0,
                                  QRegularExpression::PartialPreferCompleteMatch));
        }
    }
    for (const QRegularExpressionMatch &match : QRegularExpression("x*").globalMatch("é🦖\r\nx"))
        show(out, match);
    out << QRegularExpression::fromWildcard(u"*.т[а-я]т").match("файл.тхт").hasMatch() << '\n';
}
