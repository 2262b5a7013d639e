/** What VSTest prints, in English and its thirteen translations. Each constant is the source of a pattern. */

/** Of phrases parted by bars or line ends. French puts a no-break space before a colon. */
function anyOf(phrases: string): string {
  const escaped = phrases.trim().replace(/[.()]/g, '\\$&');
  return `(?:${escaped.replace(/ \| |\n {2}/g, '|').replaceAll(' ', '[ \u00a0]')})`;
}

export const EXECUTION = anyOf(`
  Starting test execution, please wait... | Začínají se provádět testy, počkejte prosím...
  Die Testausführung wird gestartet, bitte warten... | Iniciando la ejecución de pruebas, espere...
  Démarrage de l'exécution de tests, patientez... | Avvio dell'esecuzione dei test in corso. Attendere...
  テスト実行を開始しています。お待ちください... | 테스트 실행을 시작하는 중입니다. 잠시 기다려 주세요...
  Trwa rozpoczynanie wykonywania testu, czekaj... | Iniciando execução de teste, espere...
  Запуск выполнения тестов; подождите... | Test yürütmesi başlatılıyor, lütfen bekleyin...
  正在启动测试执行，请稍候... | 正在啟動測試執行，請稍候...
`);

/** Before a test's name. */
export const PASSED = anyOf(`
  Passed | Úspěšné | Bestanden | Correctas | Réussi | Superato | 成功 | 통과 | Powodzenie | Aprovado | Пройден
  Başarılı | 已通过 | 已通過
`);

export const FAILED = anyOf(`
  Failed | Neúspěšné | Fehler | Con error | Échoué | Non superato | 失敗 | 실패 | Niepowodzenie | Com falha
  Не пройден | Başarısız | 失败
`);

export const SKIPPED = anyOf(`
  Skipped | Přeskočeno | Übersprungen | Omitidas | Ignoré | Ignorato | スキップ | 건너뜀 | Pominięto | Ignorado
  Пропущен | Atlandı | 已跳过 | 已跳過
`);

export const MESSAGE_HEADING = anyOf(`
  Error Message | Chybová zpráva | Fehlermeldung | Mensaje de error | Message d'erreur | Messaggio di errore
  エラー メッセージ | 오류 메시지 | Komunikat o błędzie | Mensagem de erro | Сообщение об ошибке | Hata İletisi
  错误消息 | 錯誤訊息
`);

export const STACK_HEADING = anyOf(`
  Stack Trace | Trasování zásobníku | Stapelverfolgung | Seguimiento de la pila
  Arborescence des appels de procédure | Analisi dello stack | スタック トレース | 스택 추적 | Ślad stosu
  Rastreamento de pilha | Трассировка стека | Yığın İzleme | 堆栈跟踪 | 堆疊追蹤
`);

export const OUTPUT_HEADING = anyOf(`
  Standard Output Messages | Zprávy standardního výstupu | Standardausgabemeldungen | Mensajes de salida estándar
  Messages de sortie standard | Messaggi di output standard | 標準出力メッセージ | 표준 출력 메시지
  Standardowe komunikaty wyjściowe | Mensagens de saída padrão | Стандартные выходные сообщения
  Standart Çıkış İletileri | 标准输出消息 | 標準輸出訊息 | Standard Error Messages | Zprávy standardních chyb
  Standardfehlermeldungen | Mensajes de error estándar | Messages d'erreur standard | Messaggi di errore standard
  標準エラー メッセージ | 표준 오류 메시지 | Standardowe komunikaty o błędach | Mensagens de erro padrão
  Стандартные сообщения об ошибке | Standart Hata İletileri | 标准错误消息 | 標準錯誤訊息 | Debug Traces Messages
  Zprávy trasování ladění | Meldungen zu Debugablaufverfolgungen | Depurar mensajes de trazas
  Déboguer les messages de traces | Messaggi delle tracce di debug | デバッグ トレース メッセージ
  디버그 추적 메시지 | Komunikaty śledzenia debugowania | Depurar Mensagens de Rastreamento
  Сообщения трассировок отладки | Hata Ayıklama İzleme İletileri | 调试跟踪消息 | 偵錯追蹤訊息
`);

/** Before the reason why a test host ended. */
export const HOST_LOST = anyOf(`
  The active test run was aborted. | Aktivní testovací běh se přerušil. | Der aktive Testlauf wurde abgebrochen.
  Se ha anulado la serie de pruebas activa. | La série de tests active a été abandonnée.
  L'esecuzione dei test attivi è stata interrotta. | アクティブなテストの実行が中止されました。
  활성 테스트 실행이 중단되었습니다. | Aktywny przebieg testu został przerwany.
  A execução de teste ativa foi anulada. | Активный тестовый запуск прерван.
  Etkin test çalıştırması iptal edildi. | 活动的测试运行已中止。 | 使用中的測試回合已中止。
`);

export const RUN_PASSED = anyOf(`
  Test Run Successful. | Testovací běh byl úspěšný. | Der Testlauf war erfolgreich.
  La serie de pruebas se ejecutó correctamente. | Série de tests réussie. | L'esecuzione dei test è riuscita.
  テストの実行に成功しました。 | 테스트를 실행했습니다. | Przebieg testu zakończony powodzeniem.
  Execução de Teste Bem-sucedida. | Тестовый запуск выполнен. | Test Çalıştırması Başarılı. | 测试运行成功。
  測試回合成功。
`);

export const RUN_FAILED = anyOf(`
  Test Run Failed. | Testovací běh nebyl úspěšný. | Fehler beim Testlauf.
  No se pudo ejecutar la serie de pruebas. | Échec de la série de tests. | L'esecuzione dei test non è riuscita.
  テストの実行に失敗しました。 | 테스트 실행이 실패했습니다. | Przebieg testu nie powiódł się.
  Falha na Execução de Teste. | Сбой тестового запуска. | Test Çalıştırması Başarısız. | 测试运行失败。
  測試回合失敗。
`);

/** How the line of an aborted or cancelled run begins. In Korean and Turkish, other verdicts begin so too. */
export const RUN_STOPPED = anyOf(`
  Test Run Aborted. | Testovací běh se přerušil. | Testlauf abgebrochen. | Serie de pruebas anulada.
  Série de tests abandonnée. | Esecuzione dei test interrotta. | テスト実行が中止されました。
  테스트 실행이 중단되었습니다. | Przebieg testu został przerwany. | Execução de Teste Anulada.
  Тестовый запуск прерван. | Test Çalıştırması Durduruldu. | 测试运行已中止。 | 測試回合已中止。
  Test Run Canceled. | Testovací běh se zrušil. | Serie de pruebas cancelada. | Série de tests annulée.
  Esecuzione dei test annullata. | テスト実行が取り消されました。 | 테스트 실행이 취소되었습니다.
  Przebieg testu został anulowany. | Execução de Teste Cancelada. | Тестовый запуск отменен.
  Test Çalıştırması İptal Edildi. | 测试运行已取消。 | 測試回合已取消。 | Test Run Aborted with error
  Testovací běh se přerušil s chybou | Der Testlauf wurde mit dem Fehler
  La serie de pruebas se ha anulado con el error
  Désolé... Nous n’avons pas pu procéder à la série de tests, car nous avons rencontré l’erreur suivante
  Esecuzione dei test interrotta con errore | テストの実行がエラー | 테스트 실행이
  Przebieg testowy został przerwany z powodu błędu | Execução de Teste Abortada com Erro
  Тестовый запуск прерван с ошибкой | Test Çalıştırması | 测试运行已中止，出现错误 | 測試執行已中止，錯誤
`);

export const TOTAL_LABEL = anyOf(`
  Total tests | Celkový počet testů | Gesamtzahl Tests | Pruebas totales | Nombre total de tests | Totale test
  テストの合計数 | 총 테스트 수 | Łączna liczba testów | Total de testes | Всего тестов | Toplam test sayısı
  测试总数 | 測試數總計
`);

export const PASSED_LABEL = anyOf(`
  Passed | Úspěšné | Bestanden | Correcto | Réussi(s) | Superati | 成功 | 통과 | Zakończone pomyślnie | Aprovados
  Пройдено | Geçti | 通过数 | 通過
`);

export const FAILED_LABEL = anyOf(`
  Failed | Neúspěšné | Nicht bestanden | Incorrecto | Non réussi(s) | Non superati | 失敗 | 실패
  Zakończone niepowodzeniem | Com falha | Не пройдено | Başarısız | 失败数
`);

export const SKIPPED_LABEL = anyOf(`
  Skipped | Přeskočené | Übersprungen | Omitido | Ignoré(s) | Ignorati | スキップ | 건너뜀 | Pominięte
  Ignorados | Пропущено | Atlandı | 跳过数 | 跳過
`);

export const TIME_LABEL = anyOf(`
  Total time | Celkový čas | Gesamtzeit | Tiempo total | Durée totale | Tempo totale | 合計時間 | 총 시간
  Łączny czas | Tempo total | Общее время | Toplam süre | 总时间 | 時間總計
`);
